"""The list that Word prints after the last page, with the whole text of the balloons that it cut short."""

import re
from collections import defaultdict

from ratebook.read.pdf.balloons import deleted_text
from ratebook.read.pdf.shapes import Line, Page

_ENTRY = re.compile(r"Page \S+: \[(\d+)\] (Deleted|Moved to page|Moved (?:up|down))?")
_HEAD_LINES = 3  # a docket's stamp may stand over the first entry


def complete_balloons(pages: list[Page]) -> None:
    """Give each deletion that was cut short its text from the list, and set the list aside."""
    others = (aside.kind in ("formatting-balloon", "comment") for page in pages for aside in page.aside)
    entries = _take_list(pages) if any(page.cut_balloons for page in pages) or any(others) else {}
    for page in pages:
        for number, word, box, unproved in page.cut_balloons:
            whole, *merged = entries.get(number) or ["", *unproved]
            if whole:
                word.text = (
                    " " * word.text.startswith(" ") + deleted_text(whole) + " " * word.text.endswith(" ")
                )
                word.edges = [word.left] * (len(word.text) + 1)
            for text in merged:  # a balloon shows the place of its first deletion only
                page.set_aside("balloon-unproved", deleted_text(text), box)


def _take_list(pages: list[Page]) -> dict[int, list[str]]:
    """The deleted texts under each number."""
    opens = (n for n, page in enumerate(pages) if any(_ENTRY.match(x.text) for x in page.lines[:_HEAD_LINES]))
    listed = pages[next(opens, len(pages)) :]
    deletions: defaultdict[int, list[list[Line]]] = defaultdict(list)
    entry: list[Line] = []
    for page in listed:
        for line in page.lines:
            if match := _ENTRY.match(line.text):
                entry = []
                deletions[int(match[1])] += [entry] if match[2] else []
            else:
                entry.append(line)
        page.set_aside("balloon-list", "", page.paper)
        page.lines, page.across, page.down = [], [], []
    return {n: [" ".join(x.text for x in lines) for lines in group] for n, group in deletions.items()}
