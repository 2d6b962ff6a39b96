"""Which parts of a document were read by OCR, and which of their figures are in doubt."""

import re
from collections import defaultdict

from ratebook.document import Aside, Document, Origin

_MARGIN = 4.0  # points


class Recognition:
    def __init__(self, document: Document) -> None:
        self.areas = [aside.origin for aside in document.aside if aside.kind == "recognised-text"]
        self.doubtful = [aside for aside in document.aside if aside.kind == "doubtful-figure"]
        self._doubtful_on: dict[int, list[Aside]] = defaultdict(list)
        for aside in self.doubtful:
            self._doubtful_on[aside.origin.page].append(aside)

    def covers(self, origin: Origin) -> bool:
        """Was the text at this place read by OCR, ours or that of the program that made the scan?"""
        return any(_meet(origin, area) for area in self.areas)

    def doubts(self, origin: Origin, printed: str) -> bool:
        """May the figure that is printed so at this place be misread?"""
        digits = re.sub(r"\D", "", printed)
        return any(
            digits in re.sub(r"\D", "", aside.text) and _meet(origin, aside.origin)
            for aside in self._doubtful_on.get(origin.page, ())
        )


def _meet(first: Origin, second: Origin) -> bool:
    if first.page != second.page or not first.box or not second.box:
        return first.page == second.page
    left, top, right, bottom = first.box
    other_left, other_top, other_right, other_bottom = second.box
    across = min(right, other_right) - max(left, other_left)
    return across > -_MARGIN and min(bottom, other_bottom) > max(top, other_top)
