"""Automatic numbering, resolved to the labels that print."""

import re
from dataclasses import dataclass, field, replace

from ratebook.document.numbering import letters, roman
from ratebook.read.docx.markup import Element, attribute, child, children, integer, is_on, value
from ratebook.read.docx.styles import Format, Styles
from ratebook.read.docx.symbols import decode_symbols

_DEPTH = 9
_LARGEST = 32767  # Word counts no further
_PLACEHOLDER = re.compile(r"%([1-9])")
_UNITS = (
    *("Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten", "Eleven"),
    *("Twelve", "Thirteen", "Fourteen", "Fifteen", "Sixteen", "Seventeen", "Eighteen", "Nineteen"),
)
_TENS = ("Twenty", "Thirty", "Forty", "Fifty", "Sixty", "Seventy", "Eighty", "Ninety")
_ORDINALS = {
    **{"One": "First", "Two": "Second", "Three": "Third", "Five": "Fifth"},
    **{"Eight": "Eighth", "Nine": "Ninth", "Twelve": "Twelfth"},
}


@dataclass(frozen=True, slots=True)
class Level:
    pattern: str = ""  # `%1.%2`
    form: str = "decimal"
    start: int = 0
    restarts_after: int = _DEPTH  # counts again after any level above this one
    legal: bool = False  # every counter prints in Arabic numerals
    style_id: str = ""


@dataclass(frozen=True, slots=True)
class List:
    series: str  # lists of one series count on from each other
    levels: dict[int, Level]
    restarted: frozenset[int]  # the levels that this list starts afresh


class Lists:
    """The list definitions of a document."""

    def __init__(self, part: Element | None, styles: Styles) -> None:
        series = {attribute(found, "abstractNumId"): found for found in children(part, "w:abstractNum")}
        instances = {attribute(found, "numId"): found for found in children(part, "w:num")}
        self._lists = {}
        for list_id, instance in instances.items():
            series_id = value(instance, "w:abstractNumId")
            if list_style := value(series.get(series_id), "w:numStyleLink"):
                series_id = value(instances.get(styles.list_of(list_style)), "w:abstractNumId")
            self._lists[list_id] = _list(series_id, series.get(series_id), instance)

    def find(self, paragraph: Format) -> tuple[List, int] | None:
        """The paragraph's list and its depth there, if it is numbered."""
        found = self._lists.get(paragraph.list_id)
        if found is None or paragraph.list_id == "0":
            return None
        depth = paragraph.list_level
        if depth is None:
            depth = next((d for d, level in found.levels.items() if level.style_id == paragraph.style_id), 0)
        return (found, depth) if depth in found.levels else None


@dataclass
class Counter:
    """Counts one version of a document: a redline needs one for the old side and one for the new."""

    lists: Lists
    _counts: dict[str, dict[int, int]] = field(default_factory=dict)
    _begun: set[tuple[str, int]] = field(default_factory=set)

    def next_label(self, paragraph: Format) -> str:
        place = self.lists.find(paragraph)
        if place is None:
            return ""
        found, depth = place
        counts = self._counts.setdefault(found.series, {})
        if depth in found.restarted and (paragraph.list_id, depth) not in self._begun:
            self._begun.add((paragraph.list_id, depth))
            counts.pop(depth, None)
        for other, level in found.levels.items():
            if other < depth:
                counts.setdefault(other, level.start)  # a skipped level has still been used
            elif other == depth:
                counts[depth] = counts.get(depth, level.start - 1) + 1
            elif depth < level.restarts_after:
                counts.pop(other, None)
        own = found.levels[depth]

        def counter(placeholder: re.Match[str]) -> str:
            index = int(placeholder[1]) - 1
            level = found.levels.get(index, Level())
            arabic = own.legal and level.form != "decimalZero"
            return format_number(counts.get(index, level.start), "decimal" if arabic else level.form)

        return _PLACEHOLDER.sub(counter, own.pattern).strip()


def format_number(number: int, form: str) -> str:
    if form in ("none", "bullet"):
        return ""
    if form == "decimalZero":
        return f"{number:02d}"
    if not 0 < number <= _LARGEST:
        return str(number)
    match form:
        case "upperRoman" | "lowerRoman" | "upperLetter" | "lowerLetter":
            text = roman(number) if form.endswith("Roman") else letters(number)
            return text if form.startswith("upper") else text.lower()
        case "ordinal":
            suffixes = {} if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}
            return f"{number}{suffixes.get(number % 10, 'th')}"
        case "cardinalText" | "ordinalText" if number < 100:
            return _in_words(number, ordinal=form == "ordinalText")
    return str(number)


def _in_words(number: int, *, ordinal: bool) -> str:
    tens, units = (0, number) if number < 20 else divmod(number, 10)
    words = [_TENS[tens - 2]] * bool(tens) + [_UNITS[units]] * bool(units)
    if ordinal:
        words[-1] = _ORDINALS.get(words[-1]) or re.sub("y$", "ie", words[-1]) + "th"
    return "-".join(words).capitalize()


def _list(series_id: str, series: Element | None, instance: Element) -> List:
    levels = {_depth(level): _level(level) for level in children(series, "w:lvl")}
    restarted = set()
    for override in children(instance, "w:lvlOverride"):
        depth = _depth(override)
        if (level := child(override, "w:lvl")) is not None:
            levels[depth] = _level(level)
        if (start := integer(value(override, "w:startOverride"))) is not None and depth in levels:
            levels[depth] = replace(levels[depth], start=min(start, _LARGEST))
            restarted.add(depth)
    return List(series_id, levels, frozenset(restarted))


def _depth(level: Element) -> int:
    return min(max(integer(attribute(level, "ilvl")) or 0, 0), _DEPTH - 1)


def _level(level: Element) -> Level:
    font = attribute(child(level, "w:rPr", "w:rFonts"), "ascii")
    form = value(level, "w:numFmt") or value(level, "AlternateContent", "Fallback", "w:numFmt")
    pattern = value(level, "w:lvlText")[:255]
    restart = integer(value(level, "w:lvlRestart"))
    return Level(
        pattern=decode_symbols(pattern, font) if form == "bullet" else pattern,
        form=form or "decimal",
        start=min(integer(value(level, "w:start")) or 0, _LARGEST),
        restarts_after=_DEPTH if restart is None else restart,
        legal=is_on(child(level, "w:isLgl")),
        style_id=value(level, "w:pStyle"),
    )
