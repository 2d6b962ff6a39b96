"""Take the notes from the foot of each page, and hang each on the raised number that calls it."""

import re
from itertools import groupby

from ratebook.document import Style
from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.shapes import Line, Page, Word
from ratebook.read.pdf.tolerances import (
    JOINT,
    NOTE_GAP,
    NOTE_SIZE,
    PAGE_FOOT,
    SAME_INDENT,
    SAME_SIZE,
    SEPARATOR,
)

_MARKER = re.compile(r"(?:\d{1,3}|[ivxl]{1,6}|[a-z]|[*†‡§]{1,4})/?")


def take_footnotes(pages: list[Page], body_size: float) -> None:
    unanswered: list[Word] = []
    last: list[Line] = []  # the note that the previous page ended with
    above: Line | None = None  # the last line of the frame before, if that is on the same page
    waiting: list[Word] = []  # the calls of that page
    overleaf: list[Word] = []  # those of the page before, which had no room for their notes
    for page in pages:
        if above is None or above.page.number != page.number:
            above, overleaf, waiting = None, waiting, []
        calls = waiting + [call for line in page.lines for call in _calls(line)]
        late = [call for call in overleaf if call.note is None]
        start = _notes_start(page, calls, late, body_size, last, None if page.column else above)
        notes, page.lines = page.lines[start:], page.lines[:start]
        called = [call for line in page.lines for call in _calls(line)]
        last = _attach(notes, waiting + called + overleaf, last) if notes else []
        waiting = [call for call in waiting + called if call.note is None]
        unanswered += called
        above = page.lines[-1] if page.lines else above
    unanswered = [call for call in unanswered if call.note is None]
    _take_endnotes(pages, unanswered)


def _calls(line: Line) -> list[Word]:
    if not [word for word in line.words if word.style & Style.SUPERSCRIPT]:
        return []
    raised = groupby(enumerate(line.words), key=lambda item: bool(item[1].style & Style.SUPERSCRIPT))
    runs = [list(run) for is_raised, run in raised if is_raised]
    return [word for run in runs if run[0][0] for _, word in run if _MARKER.fullmatch(word.text)]


def _answers(line: Line, call: Word) -> bool:
    first = line.words[0].text
    rest = first.removeprefix(call.text)
    glued = rest != first and (rest in (".", ")") or rest[:1].isupper())
    return first == call.text or glued


def _notes_start(
    page: Page, calls: list[Word], late: list[Word], body_size: float, last: list[Line], before: Line | None
) -> int:
    """The index of the first line of notes: under a separator, or in small type to the end of the page.

    `late` are the calls on the page before whose notes were not there.
    """
    lines = page.lines
    if not (calls or late or last):
        return len(lines)
    for index, (above, line) in enumerate(zip([before, *lines], lines, strict=False)):
        if above is None and not late:
            continue
        top = above.baseline if above else page.paper.height / 2  # a page may hold nothing but notes
        rules = [box for box in page.across if top < box.top < line.baseline - line.size / 2]
        ruled = any(box.left < line.left + SAME_INDENT and not _in_grid(page, box.top) for box in rules)
        opens = any(
            (page.column or call.baseline < line.baseline - line.size) and _answers(line, call)
            for call in calls
        )
        opens |= ruled and any(_answers(line, call) for call in late)
        if not opens and not (ruled and last):
            continue
        small = all(other.size < NOTE_SIZE * body_size for other in lines[index:])
        apart = line.baseline - top > NOTE_GAP * line.size
        raised = Style.SUPERSCRIPT in line.words[0].style
        level = all(other.size < (1 + SAME_SIZE) * line.size for other in lines[index:])
        at_foot = lines[-1].baseline > PAGE_FOOT * page.paper.height
        set_off = (small or raised or at_foot) if ruled else small and (raised or (apart and at_foot))
        if opens and level and set_off:
            return index
        short = any(box.width < SEPARATOR * page.paper.width for box in rules)
        same_type = last and abs(line.size - last[-1].size) < SAME_SIZE * line.size / 2 and (small or short)
        if not opens and same_type and level and at_foot and not _in_grid(page, line.baseline):
            return index
    return len(lines)


def _in_grid(page: Page, y: float) -> bool:
    return any(
        box.top - 2 * JOINT < y < box.bottom + 2 * JOINT and box.height < PAGE_FOOT * page.paper.height
        for box in page.down
    )


def _attach(lines: list[Line], calls: list[Word], note: list[Line]) -> list[Line]:
    for line in lines:
        call = next((call for call in calls if call.note is None and _answers(line, call)), None)
        if call is None:
            note.append(line)
            continue
        first, *rest = line.words
        if len(first.text.rstrip(".)")) > len(call.text):
            rest.insert(0, first.part(len(call.text), len(first.text)))
        note = call.note = [line_of(rest, line.page)] if rest else []
    return note


def _take_endnotes(pages: list[Page], calls: list[Word]) -> None:
    """Word numbers endnotes i, ii, iii and sets them after the last paragraph."""
    calls = [call for call in calls if re.fullmatch(r"[ivxl]+", call.text)]
    if not calls or calls[0].text != "i" or not pages:
        return
    page = pages[-1]
    for index, line in enumerate(page.lines):
        rest = page.lines[index:]
        if _answers(line, calls[0]) and all(any(_answers(other, call) for other in rest) for call in calls):
            page.lines = page.lines[:index]
            _attach(rest, calls, [])
            return
