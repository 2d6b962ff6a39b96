"""Find the contents pages. Their page numbers differ between honest files."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from ratebook.document import Role, Style
from ratebook.notation.running_text import find_money
from ratebook.verify.characters import key
from ratebook.verify.layout import Layout
from ratebook.verify.pieces import Kind, Piece, Side

_ANNOUNCEMENT = re.compile(r"(?:tableof)?contents|index|(?:list|table)of(?:tables|figures)")
_PAGE = re.compile(r"(?:[a-z]{1,3}-)?(\d{1,4})|[ivx]{1,5}")
_LABEL = re.compile(r"^(?:section|article)?[\d.]*")
_FEWEST_ENTRIES = 3
_LONGEST_BREAK = 3  # lines between two entries: a title that wraps, a running head

_Line = list[Piece]


def contents_lines(pieces: Sequence[Piece], layout: Layout) -> list[_Line]:
    """The reader's entries, where they could name a page of the file, and the lists that it missed."""
    entries = (piece for piece in pieces if piece.place.paragraph.role is Role.CONTENTS)
    known = [list(line) for _, line in groupby(entries, key=lambda piece: piece.place)]
    known = [line for line in known if not layout.pages or _page_of(line) <= max(layout.pages)]
    lists = list(_lists(pieces, layout, {piece for line in known for piece in line}))
    listed = {piece for line in lists for piece in line}
    return lists + [rest for line in known if (rest := [piece for piece in line if piece not in listed])]


def _page_of(line: _Line) -> int:
    entry = parse_entry(line)
    return int(entry[1]) if entry and entry[1].isdecimal() else 0


def _lists(pieces: Sequence[Piece], layout: Layout, known: set[Piece]) -> Iterator[_Line]:
    """A list counts if it is announced, its numbers rise, and most of its titles come again later."""
    if layout.pages:
        lines = [line.pieces for page in layout.pages.values() for line in page]
    else:
        rows = groupby(pieces, lambda piece: id(piece.place.slot.row if piece.place.slot else piece.place))
        lines = [list(line) for _, line in rows]
    index = 0
    while index < len(lines):
        run = _run(lines, index) if lines[index][0] in known or _announces(lines[index]) else {}
        if run and _is_contents(run, "".join(key(_text(line)) for line in lines[max(run) + 1 :])):
            yield from lines[index : max(run) + 1]
            index = max(run)
        index += 1


def parse_entry(line: _Line) -> tuple[str, str] | None:
    """The letters of the title and of the page number."""
    shown = [piece for piece in line if piece.is_kept(Side.NEW)]
    if not any(piece.text.strip() for piece in shown):
        shown = line
    for index in range(len(shown) - 1, 0, -1):
        page = key("".join(piece.text for piece in shown[index:]))
        if page and _is_set_off(shown[index - 1], shown[index]):
            title = "".join(piece.text for piece in shown[:index])
            is_entry = _PAGE.fullmatch(page.strip(".")) and not find_money(title)
            return (key(title).strip("."), page.strip(".")) if is_entry else None
    return None


def is_named_in(title: str, text: str) -> bool:
    return _LABEL.sub("", title) in text


def _is_set_off(before: Piece, piece: Piece) -> bool:
    if before.kind in (Kind.LEADER, Kind.BREAK) or "\t" in before.source:
        return True
    glyphs = piece.span.glyphs
    return bool(glyphs and before.span.glyphs and piece.extent[0] - before.extent[1] > glyphs.size)


def _text(line: _Line) -> str:
    return "".join(piece.text for piece in line if Style.STRIKE not in piece.style)


def _announces(line: _Line) -> bool:
    return len(line) < 12 and _ANNOUNCEMENT.fullmatch(key(_text(line))) is not None


def _run(lines: list[_Line], start: int) -> dict[int, tuple[str, str]]:
    entries, last = {}, start
    for index in range(start, len(lines)):
        if index > last + _LONGEST_BREAK + 1:
            break
        if entry := parse_entry(lines[index]):
            entries[index], last = entry, index
    return entries


def _is_contents(run: dict[int, tuple[str, str]], later: str) -> bool:
    numbers = [int(page) for _, page in run.values() if page.isdecimal()]
    rising = sum(a <= b for a, b in pairwise(numbers))
    named = sum(is_named_in(title, later) for title, _ in run.values())
    return len(run) >= _FEWEST_ENTRIES and 2 * named >= len(run) and rising >= 0.8 * (len(numbers) - 1)
