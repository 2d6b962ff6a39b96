"""What the rest of its page says of a figure whose own table says too little."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ratebook.document import Document, Origin
from ratebook.notation.rate_units import RateUnit, unit_in

_ALL_RATES = re.compile(
    r"\b(?:all (?:rates|prices|charges)|(?:rates|prices) (?:are|shown))(?: \w+){0,3} (?:in|per)\b[^.]{0,60}",
    re.IGNORECASE,
)
_FINE = 3  # decimals


class Neighbours:
    """A file without pages has one page for each schedule."""

    def __init__(self, document: Document) -> None:
        heads = (aside for aside in document.aside if aside.kind == "running" and aside.origin.page)
        self._statements = {head.origin.page: head.text for head in heads if all(unit_in(head.text))}
        self._monies: defaultdict[int, set[str]] = defaultdict(set)  # of the page's tables so far
        self._rows: dict[tuple[int, int], Sequence[str]] = {}  # their names, by page and height
        self._fine_units: dict[int, RateUnit] = {}  # of the present table, by the number of decimals

    def start_schedule(self) -> None:
        self._statements.pop(0, None)
        self._monies.pop(0, None)

    def start_table(self) -> None:
        self._fine_units = {}

    def read(self, page: int, text: str) -> None:
        """Note a line such as `All rates are in $/kWh`."""
        if ("$" in text or "¢" in text or "cents" in text) and (stated := _ALL_RATES.search(text)):
            self._statements[page] = stated[0]

    def statements(self, page: int) -> list[str]:
        return [self._statements[page]] if page in self._statements else []

    def row(self, origin: Origin, names: Sequence[str]) -> Sequence[str]:
        """A table without names has those of the table that stands to its left."""
        if origin.box is None:
            return names
        level = round(origin.box[3])
        if names:
            self._rows[origin.page, level] = names
        return next(filter(None, (self._rows.get((origin.page, level + step)) for step in (0, 1, -1))), names)

    def unit(self, page: int, unit: RateUnit, places: int) -> RateUnit:
        """A figure of many decimals is like its table's last such, and a page may have dollars alone."""
        last = self._fine_units.get(places, unit)
        if places >= _FINE and not unit.per and unit.money in ("", last.money):
            unit = last
        self._fine_units[places] = unit
        self._monies[page].add(unit.money)
        is_dollars = unit.per and not unit.money and self._monies[page] - {"", "%"} == {"$"}
        return unit._replace(money="$") if is_dollars else unit
