"""The next cycle's cycle.yaml: a period of the same length, and the years in its names moved on."""

import json
import re
from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta

from ratebook.calc.dates import months_between
from ratebook.errors import InputError
from ratebook.sources import Book
from ratebook.sources.schema import FORMAT

_DAY = timedelta(days=1)
_PLAIN_SCALAR = re.compile(r"[A-Za-z][\w ,.()/&'-]*(?<! )|\d{4}-\d\d-\d\d|\d+ [\w ,.()/&'-]*\w")


@dataclass(frozen=True)
class Setting:
    key: str
    value: str
    remark: str = ""  # why it needs review

    @property
    def line(self) -> str:
        plain = self.key == "format" or _PLAIN_SCALAR.fullmatch(self.value)
        return f"{self.key}: {self.value if plain else json.dumps(self.value, ensure_ascii=False)}"


def next_settings(old: Book, name: str, effective: date | None) -> list[Setting]:
    """A setting for each line of the file."""
    cycle = old.cycle
    try:
        start, end = _next_period(cycle.period.effective, cycle.period.expires, effective)
    except (ValueError, OverflowError) as error:
        raise InputError(f"No period can follow that of {old.name}: give --effective.") from error
    years = start.year - cycle.period.effective.year if start and cycle.period.effective else 0
    suffix = _next_suffix(cycle.suffix, cycle.name, name, years)
    if not cycle.period.effective and suffix.isdecimal():
        years = (int(suffix) - int(cycle.suffix)) % 100

    def moved_on(key: str, text: str) -> Setting:
        new = re.sub(r"\b(?:19|20)\d\d\b", lambda year: str(int(year[0]) + years), text)
        if cycle.suffix.isdecimal() and len(cycle.suffix) != 4:
            new = re.sub(rf"(?<=[A-Za-z]-){cycle.suffix}\b", suffix, new)
        return Setting(key, new, "as before" if new == text else f"was {text}")

    settings = [Setting("format", str(FORMAT)), moved_on("title", cycle.title)]
    if docket := cycle.fields.text("docket"):
        settings.append(moved_on("docket", docket))
    if suffix:
        settings.append(Setting("suffix", suffix, f"was {cycle.suffix}"))
    if start:
        guessed = not effective and not cycle.period.expires
        remark = (
            f"a guess, as {old.name} has no end" if guessed else f"was {cycle.period.effective or 'not set'}"
        )
        settings.append(Setting("effective", start.isoformat(), remark))
    if end:
        settings.append(Setting("expires", end.isoformat(), f"was {cycle.period.expires}"))
    return [*settings, Setting("supersedes", cycle.name), Setting("based_on", cycle.name)]


def _next_period(start: date | None, end: date | None, given: date | None) -> tuple[date | None, date | None]:
    if given and start and given <= start:
        raise InputError(f"The new cycle must take effect after the old one does, on {start}.")
    following = given or (end + _DAY if end else start and _months_later(start, 12))
    if not (following and start and end):
        return following, None
    months = months_between(start, end + _DAY)
    if _months_later(start, months) == end + _DAY:
        return following, _months_later(following, months) - _DAY
    return following, following + (end - start)


def _months_later(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _next_suffix(suffix: str, old_name: str, new_name: str, years: int) -> str:
    """From the new name where the old name held the old suffix (`tr-14` to `tr-16`), else by the years."""
    if not suffix.isdecimal():
        return suffix
    named = re.findall(rf"(?<!\d)\d{{{len(suffix)}}}(?!\d)", new_name)
    if named and suffix in re.findall(r"\d+", old_name):
        return str(named[0])
    return f"{(int(suffix) + years) % 10 ** len(suffix):0{len(suffix)}d}"
