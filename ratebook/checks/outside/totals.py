"""Totals and subtotals that do not add up, down or across. One wrong figure gives one finding."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from ratebook.checks.outside.wrong_cell import SWAPPED, wrong_cell
from ratebook.findings import Finding, Severity
from ratebook.inference.figures import Interval, printed_like
from ratebook.inference.subject import Subject
from ratebook.inference.sums import Sum
from ratebook.inference.sums_across import sums_across
from ratebook.inference.sums_down import sums_down
from ratebook.inference.sums_repeated import sums_repeated
from ratebook.inference.tables import Entry, Sheet
from ratebook.notation.figures import decimal_text

_MOST_TERMS_SHOWN = 8


@dataclass
class _Suspect:
    entry: Entry
    sums: list[Sum]  # the failing sums that one change to it would mend
    swapped: Fraction | None  # that change, if it is an exchange of two digits
    rank: tuple[object, ...]


def check_totals(subject: Subject) -> Iterator[Finding]:
    repeated = sums_repeated(subject.sheets)
    for sheet in subject.sheets:
        down = sums_down(sheet)
        sums = [one for total in down.totals for one in total.sums]
        explained = {one.result for one in sums}
        sums += [one for one in repeated.get(sheet, ()) if one.result not in explained]
        unclear = {row for row in down.unclear if all(one.result.row != row for one in sums)}
        sums += [one for total in sums_across(sheet) for one in total.sums]
        unclear |= {one.result.row for one in sums if one.doubted}
        sums = [one for one in sums if not one.doubted]
        subject.tally["sums"] += len(sums)
        subject.tally["tables_with_sums"] += bool(sums)
        yield from mismatches(subject, sheet, sums)
        if unclear:
            yield _unchecked(subject, sheet, sorted(unclear))


def mismatches(subject: Subject, sheet: Sheet, sums: list[Sum]) -> Iterator[Finding]:
    for suspects in _blame(sheet, sums):
        if suspects[0].entry not in subject.suspect_cells:
            subject.suspect_cells.add(suspects[0].entry)
            yield _mismatch(subject, sheet, suspects)


def _blame(sheet: Sheet, sums: list[Sum]) -> Iterator[list[_Suspect]]:
    """For each fault, the figures that could be its cause, the likeliest first."""
    involving: dict[Entry, list[Sum]] = defaultdict(list)
    for one in sums:
        for entry in one.entries:
            involving[entry].append(one)
    failing = [one for one in sums if not one.holds]
    while failing:
        suspects = [_suspect(sheet, entry, failing, involving[entry]) for entry in failing[0].entries]
        suspects = sorted((s for s in suspects if s.entry.column >= 0), key=lambda s: s.rank, reverse=True)
        yield suspects
        failing = [one for one in failing if one not in suspects[0].sums]


def _suspect(sheet: Sheet, entry: Entry, failing: list[Sum], sums: list[Sum]) -> _Suspect:
    first = failing[0]
    needed = first.needs(entry)
    agreeing = [one for one in sums if one.needs(entry).meets(needed)]
    mended = [one for one in agreeing if one in failing]
    allowed = Interval(max(s.needs(entry).low for s in agreeing), min(s.needs(entry).high for s in agreeing))
    swapped = allowed.first_of(entry.swaps)
    breaks_none = all(one in agreeing or not one.holds for one in sums)
    fit = _plausibility(sheet, entry, swapped, needed) if swapped is not None else 0.0
    rank = (len(mended), breaks_none, swapped is not None, fit, entry is first.result)
    return _Suspect(entry, mended, swapped, rank)


def _plausibility(sheet: Sheet, entry: Entry, swapped: Fraction, needed: Interval) -> float:
    """Prefer a swap that fits closely, is of neighbouring digits, and brings the figure nearer its row."""
    assert entry.figure is not None
    miss = abs(swapped - needed.middle) / (needed.high - needed.low or 1)
    change = str(int(abs(swapped - entry.value) * 10**entry.figure.places)).rstrip("0")
    others = [e.value for e in sheet.rows[entry.row] if e is not entry and e.column in sheet.columns]
    before, after = (min((abs(v - o) for o in others), default=Fraction(0)) for v in (entry.value, swapped))
    nearer = (before - after) / (before + after) if before + after else 0
    return float(nearer - 2 * miss) + (len(change) <= 2)


def _mismatch(subject: Subject, sheet: Sheet, suspects: list[_Suspect]) -> Finding:
    suspect = suspects[0]
    entry, first = suspect.entry, suspect.sums[0]
    assert entry.figure is not None
    needed = min((one.needs(entry) for one in suspect.sums), key=lambda span: span.high - span.low)
    expected = printed_like(needed.middle if suspect.swapped is None else suspect.swapped, entry.figure)
    is_the_total = entry is first.result and suspect.swapped is None
    but = "its parts add up to" if is_the_total else "the table would add up if it were"
    notes = [line for one in suspect.sums for line in _reasoning(sheet, one)]
    rivals = [other for other in suspects[1:] if other.rank[:3] == suspect.rank[:3]]
    if suspect.swapped is not None and rivals:
        notes.append("a swap would also mend it in " + "; ".join(sheet.name(r.entry) for r in rivals[:4]))
    unsure = "any figure in the sum may be the wrong one" if rivals else ""
    hint = unsure if suspect.swapped is None else SWAPPED
    finding = wrong_cell(
        "total-mismatch", subject, sheet, entry, but=but, expected=expected, notes=tuple(notes), help=hint
    )
    return replace(finding, message=f"{sheet.caption}: {finding.message}") if sheet.caption else finding


def _reasoning(sheet: Sheet, total: Sum) -> list[str]:
    model = total.result.figure
    assert model is not None
    terms = [(sign, entry) for sign, entry in total.terms if entry.figure]
    if len(terms) > _MOST_TERMS_SHOWN and terms[0][1].row != terms[-1][1].row:
        written = f"the {len(terms)} rows from {sheet.row_name(terms[0][1].row)}"
        written += f" to {sheet.row_name(terms[-1][1].row)}"
    else:
        shown = [(sign, printed_like(e.value, e.figure)) for sign, e in terms if e.figure]
        written = " ".join(f"{'+' if sign > 0 else '-'} {text}" for sign, text in shown).removeprefix("+ ")
    result = "the whole" if total.result.column < 0 else sheet.name(total.result)
    allowance = decimal_text(total.slack, model.places + 1)
    return [
        f"{written} = {printed_like(total.computed, model)}, but {result} is {total.result.text}",
        f"rounding explains a difference of {allowance} at most; {total.reason}",
    ]


def _unchecked(subject: Subject, sheet: Sheet, rows: list[int]) -> Finding:
    called = list(dict.fromkeys(map(sheet.row_name, rows)))
    names = ", ".join(called[:5]) + (f" and {len(called) - 5} more" if called[5:] else "")
    return Finding(
        "table-not-checked",
        f"{names} {'were' if called[1:] else 'was'} not checked: it is unclear which figures make the total",
        sheet.rows[rows[0]][sheet.columns[0]].origin,
        Severity.NOTE,
        subject.section(sheet.blocks[0]),
    )
