"""The list that Word prints after the last page, with the whole text of the balloons that it cut short."""

import re
from collections import defaultdict

from ratebook.read.pdf.balloons import deleted_text
from ratebook.read.pdf.shapes import Line, Page

_ENTRY = re.compile(r"Page \S+: \[(\d+)\] (Deleted|Moved to page|Moved (?:up|down))?")
_HEAD_LINES = 3  # a docket's stamp may stand over the first entry


def complete_balloons(pages: list[Page]) -> None:
    """Give each deletion that was cut short its text from the list, and set the list aside."""
    cut = [(page, *balloon) for page in pages for balloon in page.cut_balloons]
    has_balloons = cut or any(a.kind in ("formatting-balloon", "comment") for p in pages for a in p.aside)
    entries = _take_list(pages) if has_balloons else {}
    for page, number, word, box in cut:
        whole, *merged = entries.get(number) or [""]
        if not whole:
            page.set_aside("balloon-unproved", word.text.strip(), box)
            continue
        word.text = " " * word.text.startswith(" ") + deleted_text(whole) + " " * word.text.endswith(" ")
        word.edges = [word.left] * (len(word.text) + 1)
        for text in merged:  # one balloon stands for several deletions, and shows the place of the first
            page.set_aside("balloon-unproved", text, box)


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
