"""A document's rates as text, JSON, CSV and a workbook."""

import csv
import io
import json
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import groupby
from typing import NamedTuple

from ratebook.rates import Listing, Rate

_FACTS = ("page", "schedule", "sheet", "revision", "cancels", "issued", "effective", "starts", "utility")
_PARTS = ("section", "lead_in", "row", "column", "printed", "ocr")
_FORMULA_STARTS = ("=", "+", "-", "@")


class Gap(NamedTuple):
    """An entry of the coverage: something that a reader should look at on the page."""

    page: int | None
    printed: str
    reason: str
    words: str


def gaps(listing: Listing) -> list[Gap]:
    found = [Gap(part.origin.page or None, "", f"not read: {part.reason}", "") for part in listing.unread]
    found += [
        Gap(rate.page, rate.printed, "listed, but OCR may have misread it", rate.label)
        for rate in listing.rates
        if rate.ocr == "doubtful"
    ]
    found += [
        Gap(rate.page, rate.printed, "listed, but no label tells it from another", rate.label)
        for rate in listing.unlabelled
    ]
    found += [
        Gap(each.origin.page or None, each.printed, f"not listed: {each.reason}", each.words)
        for each in listing.unlisted
    ]
    return sorted(found, key=lambda gap: gap.page or 0)


def rates_text(listing: Listing) -> str:
    return "".join(f"{line}\n" for line in (*_rate_lines(listing), *_coverage_lines(listing)))


def rates_json(listing: Listing) -> str:
    records = ({key: _plain(value) for key, value in _record(rate).items()} for rate in listing.rates)
    rates = [{k: v for k, v in record.items() if v or k in ("unit", "label")} for record in records]
    coverage = [{key: value for key, value in gap._asdict().items() if value} for gap in gaps(listing)]
    return json.dumps({"rates": rates, "coverage": coverage}, indent=2, ensure_ascii=False) + "\n"


def rates_csv(listing: Listing) -> str:
    """The rates alone, so that every row has the same columns."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(("value", "unit", "label", *_FACTS, *_PARTS))
    for rate in listing.rates:
        value, *others = map(_plain, _record(rate).values())
        # A spreadsheet would run text that starts like a formula.
        writer.writerow([value, *(f"'{x}" if str(x).startswith(_FORMULA_STARTS) else x for x in others)])
    return text.getvalue()


def coverage_text(listing: Listing) -> str:
    return "".join(f"{line}\n" for line in _coverage_lines(listing))


def _record(rate: Rate) -> dict[str, str | int | date | None]:
    facts = {key: getattr(rate if key in ("page", "starts") else rate.frame, key) for key in _FACTS}
    parts = {key: getattr(rate, key) for key in _PARTS}
    return {"value": f"{rate.value:f}", "unit": rate.unit, "label": rate.label, **facts, **parts}


def _plain(value: str | int | date | None) -> str | int | None:
    return value.isoformat() if isinstance(value, date) else value


def _rate_lines(listing: Listing) -> Iterator[str]:
    for heading, group in groupby(listing.rates, key=_sheet_line):
        rates = list(group)
        values, units = (max(map(len, column)) for column in zip(*map(_amount, rates), strict=True))
        yield from [heading] if heading else []
        for rate in rates:
            value, unit = _amount(rate)
            label = rate.label.removeprefix(f"{rate.frame.schedule} › ")
            yield f"  {value:>{values}} {unit:<{units}}  {label}{' (OCR)' if rate.ocr else ''}".rstrip()
        yield ""


def _amount(rate: Rate) -> tuple[str, str]:
    return f"{rate.value:f}", rate.unit or "?"


def _sheet_line(rate: Rate) -> str:
    frame = rate.frame
    facts = (
        rate.page and f"Page {rate.page}",
        frame.schedule,
        frame.sheet and f"sheet {frame.sheet}",
        frame.revision and f"revision {frame.revision}",
        frame.effective and f"effective {frame.effective}",
    )
    return ", ".join(fact for fact in facts if fact)


def _coverage_lines(listing: Listing) -> Iterator[str]:
    unknown = sum(not rate.unit or "?" in rate.unit for rate in listing.rates)
    yield (
        f"Coverage: {_count(len(listing.rates), 'rate')} listed"
        + (f", {unknown:,} of them in an unknown currency" if unknown else "")
        + f"; {_count(len(listing.unlisted), 'other amount')} seen."
    )
    groups: defaultdict[tuple[int | None, str], list[str]] = defaultdict(list)
    for gap in gaps(listing):
        groups[gap.page, gap.reason].append(gap.printed)
    for (page, reason), amounts in groups.items():
        where = f"page {page}: " if page else ""
        yield f"  {where}{reason}: {'  '.join(amounts)}".rstrip(": ")


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
