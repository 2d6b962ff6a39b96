"""Automatic numbering, resolved to the labels that print."""

import re
from dataclasses import dataclass, field, replace

from ratebook.document import Mark, Role, Span
from ratebook.document.numbering import letters, roman
from ratebook.ooxml.markup import Element, attribute, child, children, integer, is_on, value
from ratebook.read.docx.styles import Format, Styles
from ratebook.read.symbols import decode_symbols

_DEPTH = 9
_LARGEST = 32767  # Word counts no further
_PLACEHOLDER = re.compile(r"%([1-9])")
# The first label at each level of the lists that Word has built in for its numbering fields.
_BUILT_IN = {
    "NUMBERDEFAULT": "1) a) i) (1) (a) (i) 1. a. i.",
    "OUTLINEDEFAULT": "I. A. 1. a) (1) (a) (i) (a) (i)",
    "LEGALDEFAULT": "",
}
_FORMS = {"1": "decimal", "a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}
_UNITS = (
    *("Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten", "Eleven"),
    *("Twelve", "Thirteen", "Fourteen", "Fifteen", "Sixteen", "Seventeen", "Eighteen", "Nineteen"),
)
_TENS = ("Twenty", "Thirty", "Forty", "Fifty", "Sixty", "Seventy", "Eighty", "Ninety")
_ORDINALS = {
    "One": "First",
    "Two": "Second",
    "Three": "Third",
    "Five": "Fifth",
    "Eight": "Eighth",
    "Nine": "Ninth",
    "Twelve": "Twelfth",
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
    id: str
    series: str  # lists of one series count on from each other
    levels: dict[int, Level]
    restarted: frozenset[int] = frozenset()  # the levels that this list starts afresh


Place = tuple[List, int]  # a list and a depth in it


class Lists:
    """The list definitions of a document."""

    def __init__(self, part: Element | None, styles: Styles) -> None:
        series = {attribute(found, "abstractNumId"): found for found in children(part, "w:abstractNum")}
        instances = {attribute(found, "numId"): found for found in children(part, "w:num")}
        self._lists = {}
        self._named = {name: _built_in(name) for name in _BUILT_IN}
        for list_id, instance in instances.items():
            series_id = value(instance, "w:abstractNumId")
            if list_style := value(series.get(series_id), "w:numStyleLink"):
                series_id = value(instances.get(styles.list_of(list_style)), "w:abstractNumId")
            self._lists[list_id] = _list(series_id, series.get(series_id), instance)
            if name := value(series.get(series_id), "w:name"):
                self._named[name.upper()] = self._lists[list_id]

    def find(self, paragraph: Format) -> Place | None:
        """The paragraph's list and its depth there, if it is numbered."""
        found = self._lists.get(paragraph.list_id)
        if found is None or paragraph.list_id == "0":
            return None
        depth = paragraph.list_level
        if depth is None:
            depth = next((d for d, level in found.levels.items() if level.style_id == paragraph.style_id), 0)
        return (found, depth) if depth in found.levels else None

    def find_for_field(self, instruction: str, paragraph: Format) -> Place | None:
        """Where a LISTNUM or AUTONUM field counts."""
        kind, *arguments = instruction.upper().replace('"', " ").split()
        if kind != "LISTNUM":
            by_heading = kind != "AUTONUM" and paragraph.role is Role.HEADING
            found = self._named["OUTLINEDEFAULT" if kind == "AUTONUMOUT" else "LEGALDEFAULT"]
            return replace(found, series=kind), min(paragraph.level, _DEPTH) - 1 if by_heading else 0
        found, depth = self.find(paragraph) or (self._named["NUMBERDEFAULT"], -1)
        if arguments and arguments[0] in self._named and self._named[arguments[0]].series != found.series:
            found, depth = self._named[arguments[0]], -1
        level = re.search(r"\\l\s*([1-9])", instruction)
        depth = int(level[1]) - 1 if level else depth + 1
        return (found, depth) if depth in found.levels else None


class Labels:
    """Counts a redline's old and new version apart, and marks each label on which they differ."""

    def __init__(self, lists: Lists) -> None:
        self._lists = lists
        self._old, self._new = Counter(), Counter()

    def of_paragraph(self, old: Format, new: Format, mark: Mark) -> tuple[Span, ...]:
        if not old.list_id and not new.list_id:
            return ()
        return self._count(self._lists.find(old), self._lists.find(new), mark)

    def of_field(self, instruction: str, paragraph: Format, mark: Mark) -> tuple[Span, ...]:
        place = self._lists.find_for_field(instruction, paragraph)
        start = re.search(r"\\s\s*(\d{1,4})", instruction) if "LISTNUM" in instruction.upper() else None
        return self._count(place, place, mark, int(start[1]) if start else None)

    def _count(
        self, old: Place | None, new: Place | None, mark: Mark, start: int | None = None
    ) -> tuple[Span, ...]:
        before = self._old.next_label(*old, start) if old and mark.in_old else ""
        after = self._new.next_label(*new, start) if new and mark.in_new else ""
        if before == after or mark is not Mark.NONE:
            return (Span(before or after, mark=mark),) if before or after else ()
        sides = ((before, Mark.DELETED), (after, Mark.INSERTED))
        return tuple(Span(text, mark=side) for text, side in sides if text)


@dataclass
class Counter:
    """The counts that one version's lists have reached."""

    _counts: dict[str, dict[int, int]] = field(default_factory=dict)
    _begun: set[tuple[str, int]] = field(default_factory=set)

    def next_label(self, found: List, depth: int, start: int | None) -> str:
        counts = self._counts.setdefault(found.series, {})
        if depth in found.restarted and (found.id, depth) not in self._begun:
            self._begun.add((found.id, depth))
            counts.pop(depth, None)
        for other, level in found.levels.items():
            if other < depth:
                counts.setdefault(other, level.start)  # a skipped level has still been used
            elif other == depth:
                counts[depth] = counts.get(depth, level.start - 1) + 1 if start is None else start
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


def _built_in(name: str) -> List:
    levels = {
        depth: Level("".join(f"%{n + 1}." for n in range(depth + 1)), start=1) for depth in range(_DEPTH)
    }
    for depth, first in enumerate(_BUILT_IN[name].split()):
        counter = first.strip("().")
        levels[depth] = Level(first.replace(counter, f"%{depth + 1}"), _FORMS[counter], start=1)
    return List(name, name, levels)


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
    return List(attribute(instance, "numId"), series_id, levels, frozenset(restarted))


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
