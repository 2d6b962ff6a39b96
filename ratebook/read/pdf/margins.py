"""What stands in the margins of a tariff sheet: change symbols at the right, headings at the left."""

import re
from itertools import takewhile

from ratebook.read.pdf.geometry import union
from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.segments import is_figure, segments
from ratebook.read.pdf.shapes import Line, Page, Word, words_of
from ratebook.read.pdf.tolerances import (
    INTRUDING_SHARE,
    SAME_INDENT,
    SIDE_HEADING_LEADING,
    SYMBOL_GAP,
    SYMBOL_GAP_AFTER_RATE,
    SYMBOL_MARGIN,
    SYMBOL_REACH,
)

_SYMBOLS = re.compile(r"(?:\([A-Z]{1,2}\)[/,]?)+")
_USUAL_SYMBOLS = re.compile(r"(?:\([CDIKLMNRT]\)[/,]?)+")
_BARS = ("|", "I", "│", "l")
_SHEET = re.compile(r"\b(?:Sheet|Leaf|(?:Revised|Original) Page) No\b", re.IGNORECASE)
_CONTINUED = re.compile(r"\(cont(?:inued|['’]?d)?\.?\):?", re.IGNORECASE)
_HEAD_LINES = 6


def take_margin_symbols(pages: list[Page]) -> None:
    """Set aside `(I)`, `(R)` and the like, and the bars that carry them down a passage."""
    for page in pages:
        page.is_sheet = any(_SHEET.search(line.text) for line in page.lines[:_HEAD_LINES] if "." in line.text)
        symbols = _in_margin(page)
        if page.is_sheet:
            symbols += [word for line in page.lines for word in _beside_figures(line)]
        for word in symbols:
            if word.text not in _BARS:
                page.set_aside("margin-symbol", word.text, word.box)
        _remove(page, set(symbols))


def take_side_headings(page: Page) -> list[Line]:
    """Headings in capitals that have the left of the page to themselves, each as one line."""
    left = min((line.left for line in page.lines), default=0)
    stacks: list[list[Line]] = []
    for line in page.lines:
        if line.left > left + SAME_INDENT or not (
            line.words[0].text.isupper() or line.words[0].text[0] == "("
        ):
            continue
        part, *rest = segments(line)
        last = (
            stacks[-1][-1]
            if stacks and part.baseline - stacks[-1][-1].baseline < SIDE_HEADING_LEADING * part.size
            else None
        )
        if last and (_CONTINUED.fullmatch(part.text) or (part.text.isupper() and last.text[-1] != ":")):
            stacks[-1].append(part)
        elif part.text.isupper() and not any(map(is_figure, rest[-1:])):
            stacks.append([part])
    stacks = [stack for stack in stacks if any(part.text.endswith(":") for part in stack)]
    repeated = [stack for stack in stacks if _CONTINUED.fullmatch(stack[-1].text)]
    for stack in repeated:
        page.set_aside("repeated-head", " ".join(p.text for p in stack), union(p.box for p in stack))
    edge = max((part.right for stack in stacks for part in stack), default=0)
    intruding = sum(line.left < edge for line in page.lines) - sum(map(len, stacks))
    headings = [
        stack for stack in stacks if stack not in repeated and intruding < INTRUDING_SHARE * len(page.lines)
    ]
    _remove(page, {word for stack in repeated + headings for word in words_of(stack)})
    return list(map(_on_one_line, headings))


def _in_margin(page: Page) -> list[Word]:
    def is_symbol(word: Word) -> bool:
        pattern = _SYMBOLS if page.is_sheet else _USUAL_SYMBOLS
        return word.left > start and (word.text in _BARS or bool(pattern.fullmatch(word.text)))

    start = SYMBOL_MARGIN * page.paper.width
    ends = {
        line: list(takewhile(is_symbol, reversed(line.words))) for line in page.lines if line.right > start
    }
    ends = {line: words for line, words in ends.items() if words}
    if all(word.text in ("I", "l") for words in ends.values() for word in words):
        return []
    symbols = []
    for line, words in ends.items():
        left = words[-1].left
        rest = line.words[: -len(words)]
        near = (
            n
            for n in page.lines
            if n not in ends and abs(n.baseline - line.baseline) < SYMBOL_REACH * line.size
        )
        walled = any(box.left > left and box.top < line.baseline < box.bottom for box in page.down)
        apart = not rest or left - rest[-1].right > SYMBOL_GAP * line.size
        if apart and (page.is_sheet or not (walled or any(other.right > left for other in near))):
            symbols += words
    return symbols


def _beside_figures(line: Line) -> list[Word]:
    """Some utilities set a symbol right after the rate that it concerns."""
    pairs = zip(line.words, line.words[1:], strict=False)
    return [
        word
        for before, word in pairs
        if _USUAL_SYMBOLS.fullmatch(word.text)
        and word.left - before.right > SYMBOL_GAP_AFTER_RATE * line.size
        and is_figure(line_of([before], line.page))
    ]


def _remove(page: Page, words: set[Word]) -> None:
    if words:
        kept = ([word for word in line.words if word not in words] for line in page.lines)
        page.lines = sorted((line_of(rest, page) for rest in kept if rest), key=lambda line: line.baseline)


def _on_one_line(stack: list[Line]) -> Line:
    first = stack[0]
    for part in stack[1:]:
        shift = first.right + first.size / 3 - part.left
        for word in part.words:
            word.edges, word.baseline = [edge + shift for edge in word.edges], first.baseline
        first.words += part.words
    return first
