"""The list that Word prints after the last page, with the whole text of the balloons that it cut short."""

import re
from collections import defaultdict

from ratebook.read.pdf.balloons import deleted_text
from ratebook.read.pdf.shapes import Line, Page
from ratebook.read.pdf.tolerances import FOOT_MARGIN, PAGE_FOOT

_ENTRY = re.compile(r"Page \S+: \[(\d+)\] (Deleted|Moved to page|Moved (?:up|down))?")
_HEAD_LINES = 3  # a docket's stamp may stand over the first entry


def complete_balloons(pages: list[Page]) -> None:
    """Give each deletion that was cut short its text from the list, and set the list aside.

    A filing may be several documents, each with a list of its own.
    """
    document: list[Page] = []
    listed: list[Page] = []
    for page in pages:
        if _continues_list(listed[-1], page) if listed else _starts_list(page, document):
            listed.append(page)
            continue
        if listed:
            _complete(document, _take_list(listed))
            document, listed = [], []
        document.append(page)
    _complete(document, _take_list(listed))


def _starts_list(page: Page, document: list[Page]) -> bool:
    opens = any(line.words[0].text == "Page" and _ENTRY.match(line.text) for line in page.lines[:_HEAD_LINES])
    return opens and any(earlier.has_balloons for earlier in document)


def _continues_list(last: Page, page: Page) -> bool:
    """One long deletion may fill a page. The list has no markup area, and no page is left part empty."""
    if any(_ENTRY.match(line.text) for line in page.lines):
        return True
    is_full = bool(last.lines) and last.lines[-1].baseline > PAGE_FOOT * last.paper.height
    return is_full and not page.has_balloons and page.to_display is None


def _complete(pages: list[Page], entries: dict[int, list[str]]) -> None:
    for page in pages:
        for number, word, box, unproved in page.cut_balloons:
            whole, *merged = entries.get(number) or ["", *unproved]
            if whole:
                before, after = " " * word.text.startswith(" "), " " * word.text.endswith(" ")
                word.text = before + deleted_text(whole) + after
                word.edges = [word.left] * (len(word.text) + 1)
            for text in merged:  # a balloon shows the place of its first deletion only
                page.set_aside("balloon-unproved", deleted_text(text), box)


def _take_list(pages: list[Page]) -> dict[int, list[str]]:
    """The deleted texts under each number."""
    deletions: defaultdict[int, list[list[Line]]] = defaultdict(list)
    entry: list[Line] = []
    stamps = _stamps(pages[0]) if pages else set()
    for page in pages:
        for line in page.lines:
            if match := _ENTRY.match(line.text):
                entry = []
                deletions[int(match[1])] += [entry] if match[2] else []
            elif round(line.baseline) not in stamps:
                entry.append(line)
        page.set_aside("balloon-list", "", page.paper)
        page.lines, page.across, page.down = [], [], []
    return {n: [" ".join(x.text for x in lines) for lines in group] for n, group in deletions.items()}


def _stamps(first: Page) -> set[int]:
    """The baselines of what a docket office stamped on the list: Word prints it with no head or foot."""
    top = next(line.baseline for line in first.lines if _ENTRY.match(line.text))
    foot = first.paper.bottom - FOOT_MARGIN
    return {round(line.baseline) for line in first.lines if not top <= line.baseline < foot}
