"""An earlier cycle's suffix or year, left in the words."""

import re
from collections.abc import Iterator

from ratebook.checks.cycle.words import Words
from ratebook.findings import Finding, Severity
from ratebook.sources import Book

_YEAR = r"(?:19|20)(?:(?<![\w$.,/]..)|(?<=[FC]Y..))\d\d(?![.,]?\d)"
_ON_PURPOSE = 'if it is meant, write {{{{ "{}" }}}}'


def check_suffixes(book: Book, words: Words) -> Iterator[Finding]:
    earlier = _predecessors(book)
    suffixes = {book.previous_suffix, *(each.cycle.suffix for each in earlier)} - {"", book.cycle.suffix}
    codes = {
        chapter.fields.text("code").partition(".")[0]
        for each in (book, *earlier)
        for chapter in each.chapters.values()
    } - {""}
    if not codes or not any(dash + each in words.text for each in suffixes for dash in "-–"):
        return
    names = {chapter.fields.text("code"): name for name, chapter in book.chapters.items()}
    code, suffix = ("|".join(map(re.escape, sorted(each))) for each in (codes, suffixes))
    for match in re.finditer(rf"\b({code})[-–](?:{suffix})(\.\d+)?\b", words.text):
        name = names.get(match[1] + (match[2] or ""))
        hint = f"write {{{{ ref({name}) }}}}; " if name else ""
        message = f"{match[0]} has an earlier cycle's suffix"
        yield Finding("stale-suffix", message, words.origin(match), help=hint + _ON_PURPOSE.format(match[0]))


def check_years(book: Book, words: Words) -> Iterator[Finding]:
    if book.superseded is None or not _period_years(book):
        return
    titled = {int(year) for year in re.findall(_YEAR, book.superseded.cycle.title)}
    stale = (_period_years(book.superseded) | titled) - _period_years(book)
    for match in re.finditer(_YEAR, words.text) if stale else ():
        if int(match[0]) in stale:
            yield Finding(
                "stale-year",
                f"{match[0]} is a year of `{book.superseded.name}`, not of this cycle",
                words.origin(match),
                Severity.WARNING,
                help="{{ cycle.first_year }} follows the cycle; " + _ON_PURPOSE.format(match[0]),
            )


def _predecessors(book: Book) -> list[Book]:
    chain = [book]
    while (earlier := chain[-1].superseded) and earlier not in chain:
        chain.append(earlier)
    return chain[1:]


def _period_years(book: Book) -> set[int]:
    period = book.cycle.period
    days = [day for day in (period.effective, period.expires) if day]
    years = [year for day in days for year in (day.year, period.fiscal_year(day))]
    return set(range(min(years), max(years) + 1)) if years else set()
