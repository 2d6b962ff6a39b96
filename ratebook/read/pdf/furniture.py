"""Set aside running heads, page numbers and watermarks.

What is set aside is compared less strictly than the body, so anything that might be a rate stays in the body.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ratebook.document import Role, Style
from ratebook.notation.tokens import is_figure, tokenize
from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.segments import both_readings, segments
from ratebook.read.pdf.shapes import Line, Page, Word

_MARGINS = {Role.HEADER: 77.0, Role.FOOTER: 70.0}  # a baseline nearer the edge is outside a one-inch margin
_OUTERMOST = 42.0  # and one this near is outside a half-inch margin
_LARGE_TYPE = 14.0
_DEEPEST = 0.22  # of the page's height, for a letterhead
_NUMBER = r"(?:[A-Z]{1,3}-)?(?:\d{1,5}|[ivxl]{1,6})"
_NAMED_PAGE = re.compile(
    rf"(?:[-–—|·•,]\s+)?\b(?i:page|pg\.|p\.)\s*{_NUMBER}\b(?![.,]\d)(?:\s*(?i:of|/)\s*\d+)?"
    rf"|^[-–—] ?{_NUMBER} ?[-–—]$|^\d+ ?(?:of|/) ?\d+$|^[ivx]{{1,5}}$"
)
_BARE_NUMBER = re.compile(r"(?<!\S)(?:[A-Z]{1,3}-)?(\d{1,5})(?!\S)")
_DATE = re.compile(r"[A-Z][a-z]{2,8}\.? \d\d?, \d{4}|\b(?:19|20)\d\d\b")
_IMPRINT = re.compile(r"(?i:advice \S*\d\S*|(?:issued|submitted|effective):? \w+ \d\d?, \d{4})$")
_LEGEND = re.compile(r"Legend:\D*$")


@dataclass(slots=True, eq=False)
class _Candidate:
    line: Line
    depth: float  # of its baseline, from the edge of the paper
    gap: float  # to the next line inward, in ems
    parts: list[Line]  # its segments, without any page number
    number: str = ""

    @property
    def text(self) -> str:
        return " ".join(part.text for part in self.parts)


@dataclass(frozen=True, slots=True)
class _Body:
    size: float
    left_margin: float
    in_titles: set[str]  # amounts that a head may repeat


_ByPage = dict[Page, list[_Candidate]]


def take_running(pages: list[Page], body_size: float) -> list[tuple[Role, Line]]:
    """Remove the headers and footers from the pages, and return them."""
    running: list[tuple[Role, Line]] = []
    large = min(1.14 * body_size, _LARGE_TYPE)
    titles = (line for page in pages for line in page.lines if line.size > large and line.bold)
    in_titles = {amount for line in titles for text in both_readings(line) for amount in _amounts(text)}
    lefts = sorted(line.left for page in pages for line in page.lines) or [0]
    body = _Body(body_size, lefts[len(lefts) // 10], in_titles)
    for role in (Role.HEADER, Role.FOOTER):
        edges = {page: _near_edge(page, role) for page in pages}
        _find_page_numbers([c for edge in edges.values() for c in edge], _MARGINS[role], len(pages))
        evidence = _Evidence(list(edges.values()), _MARGINS[role], body)
        chosen = _with_strayed(edges, {page: evidence.furniture(edge) for page, edge in edges.items()})
        for page, furniture in chosen.items():
            for candidate in sorted(furniture, key=lambda c: c.line.baseline):
                page.lines.remove(candidate.line)
                running += [(role, _joined(candidate.parts))] if candidate.parts else []
                if candidate.number:
                    page.set_aside("page-number", candidate.number)
    return running + [(Role.HEADER, line) for line in _take_stamps(pages)]


def _amounts(text: str) -> list[str]:
    return [token for token in tokenize(text) if is_figure(token) and not token.isdigit()]


def _is_prose(text: str) -> bool:
    words = text.split()
    return text.endswith(".") and (sum(map(str.islower, words)) > 4 or words[0].islower())


class _Evidence:
    """What recurs at each distance from one edge of the paper."""

    def __init__(self, edges: list[list[_Candidate]], margin: float, body: _Body) -> None:
        self._margin, self._body = margin, body
        self._pages = sum(map(bool, edges))
        self._texts: Counter[tuple[int, str]] = Counter()
        self._lines: Counter[int] = Counter()
        self._attached: Counter[int] = Counter()  # lines that run on into the body
        for edge in edges:
            for index, candidate in enumerate(edge):
                slots = range(round(candidate.depth) - 1, round(candidate.depth) + 2)
                texts = {candidate.text, *(part.text for part in candidate.parts)}
                self._texts.update((slot, text) for slot in slots for text in texts)
                self._lines.update(slots)
                if not any(self._is_detached(c) for c in edge[index:] if c.depth < margin):
                    self._attached.update(slots)

    def furniture(self, edge: list[_Candidate]) -> list[_Candidate]:
        outer = [candidate for candidate in edge if candidate.depth < self._margin]
        end = 0
        for index, candidate in enumerate(edge):
            in_margin = candidate.depth < self._margin
            if not (
                self._may_stand_in_margin(candidate) if in_margin else self._may_be_letterhead(candidate)
            ):
                break
            closes = in_margin and self._closes_margin(candidate, outer[: index + 1])
            if closes or self._closes_letterhead(candidate, edge[: index + 1]):
                end = index + 1
        return edge[:end] + [c for c in outer[end:] if (c.number and not c.parts) or _LEGEND.match(c.text)]

    def _count(self, candidate: _Candidate, text: str) -> int:
        return self._texts[round(candidate.depth), text]

    def _recurs(self, candidate: _Candidate) -> bool:
        imprints = (_IMPRINT.match(part.text) or _LEGEND.match(part.text) for part in candidate.parts)
        if candidate.line.page.is_sheet and any(imprints):
            return True  # in kind: each tariff sheet has dates of its own
        return bool(candidate.number) or any(
            self._count(candidate, part.text) > 1 and not part.text.isdigit() for part in candidate.parts
        )

    def _is_detached(self, candidate: _Candidate) -> bool:
        return candidate.gap > 1.75 or bool(candidate.number)

    def _may_stand_in_margin(self, candidate: _Candidate) -> bool:
        if not self._recurs(candidate):
            if candidate.line.words[0].style & Style.SUPERSCRIPT:
                return False  # a footnote
            if candidate.depth > self._body.left_margin and candidate.line.size > 0.95 * self._body.size:
                return False  # the body, on a page whose margins are narrow all round
        unique = [part for part in candidate.parts if self._count(candidate, part.text) < 2]
        texts = [text for part in unique for text in both_readings(part)]
        if self._pages > 1 and not candidate.number and any(map(_is_prose, texts)):
            return False  # the end of the body, or a note whose number is not raised
        return all(set(_amounts(text)) <= self._body.in_titles for text in texts)

    def _closes_margin(self, last: _Candidate, block: list[_Candidate]) -> bool:
        slot = round(last.depth)
        if _in_table(last.line) or (self._attached[slot] > 0.25 * self._lines[slot] and not last.number):
            return False  # the body of other pages reaches this far
        if self._recurs(last) or (len(block) > 1 and any(map(self._recurs, block)) and last.gap > 2.4):
            return self._is_detached(last) or self._count(last, last.text) == self._pages > 2
        size = last.line.size / self._body.size
        prominent = size > 1.05 or (size > 0.95 and (last.line.bold or last.text.endswith(".")))
        least_gap = 1.5 if last.depth < _OUTERMOST else 1.9 if size < 0.95 else 2.6
        return last.gap > least_gap and not prominent

    def _may_be_letterhead(self, candidate: _Candidate) -> bool:
        text = candidate.text
        if _amounts(text) or len(text.split()) > 16 or (text.endswith(".") and len(text.split()) > 4):
            return False
        return self._count(candidate, text) > 1 or not any(map(is_figure, tokenize(_DATE.sub("", text))))

    def _closes_letterhead(self, last: _Candidate, block: list[_Candidate]) -> bool:
        if not self._is_detached(last) or _in_table(last.line):
            return False
        if last.number and len(block) == 1 and (not last.parts or self._count(last, last.text) > 1):
            return True
        everywhere = self._count(last, last.text) >= max(0.7 * self._pages, 2)
        if len(block) == 1:  # a plain head inside a wide margin
            return everywhere and last.gap > 2.4 and not last.line.bold and last.line.size <= self._body.size
        steady = all(self._lines[round(c.depth)] >= 0.7 * self._pages for c in block)
        outer = [c for c in block if c.depth < self._margin]
        unbroken = not outer or outer[-1].gap < 2.4
        return everywhere and steady and unbroken and (self._pages > 2 or any(c.number for c in block))


def _with_strayed(edges: _ByPage, chosen: _ByPage) -> _ByPage:
    """Add the lines of the usual head that one page sets a little higher or lower."""

    def key(candidate: _Candidate) -> tuple[str, int]:
        return re.sub(r"\bSheet \d+$", "Sheet", candidate.text), round(candidate.line.size)

    depths = defaultdict(list)
    for candidate in (candidate for furniture in chosen.values() for candidate in furniture):
        depths[key(candidate)].append(candidate.depth)
    for page, furniture in chosen.items():
        present = set(map(key, furniture))
        for candidate in (candidate for candidate in edges[page] if candidate not in furniture):
            usual = depths.get(key(candidate), [])
            common = len(usual) >= max(2, 0.6 * len(chosen)) and abs(usual[0] - candidate.depth) < 20
            if not common or key(candidate) in present:
                break
            furniture.append(candidate)
    return chosen


def _near_edge(page: Page, role: Role) -> list[_Candidate]:
    lines = page.lines if role is Role.HEADER else page.lines[::-1]
    candidates = []
    for line, inner in zip(lines, [*lines[1:], None], strict=False):
        depth = line.baseline if role is Role.HEADER else page.paper.bottom - line.baseline
        if depth > max(_DEEPEST * page.paper.height, _MARGINS[role]):
            break
        gap = abs(inner.baseline - line.baseline) / line.size if inner else 99
        candidates.append(_Candidate(line, depth, gap, segments(line)))
    return candidates


def _find_page_numbers(candidates: list[_Candidate], margin: float, pages: int) -> None:
    """A bare number is a page number only if it keeps step with the pages."""

    def bare(candidate: _Candidate) -> Iterator[tuple[Line, re.Match[str], tuple[int, int, str]]]:
        for part in candidate.parts:
            for match in _BARE_NUMBER.finditer(part.text):
                rest = part.text[: match.start()] + part.text[match.end() :]
                yield part, match, (round(candidate.depth / 3), int(match[1]) - part.page.number, rest)

    in_step = Counter(key for candidate in candidates for key in {key for _, _, key in bare(candidate)})
    for candidate in candidates:
        outside = candidate.depth < margin
        named = ((part, _NAMED_PAGE.search(part.text)) for part in candidate.parts)
        found = [(part, match) for part, match in named if match and (outside or match[0] == candidate.text)]
        for part, match, key in bare(candidate):
            alone = not key[2] and candidate.gap > 1.75 and (outside or len(candidate.parts) == 1)
            steps = in_step[key] >= (2 if outside or alone else max(0.7 * pages, 3))
            if (steps and (outside or alone or key[2])) or (alone and outside and key[1] == 0):
                found.append((part, match))
        if found:
            part, match = found[0]
            candidate.number = match[0]
            rest = _without(part, *match.span())
            candidate.parts = [kept for p in candidate.parts if (kept := rest if p is part else p)]


def _without(line: Line, start: int, stop: int) -> Line | None:
    kept: list[Word] = []
    offset = 0
    for word, after in zip(line.words, [*line.words[1:], None], strict=True):
        if offset < start:
            kept.append(word.part(0, min(start - offset, len(word.text))))
        if offset + len(word.text) > stop:
            kept.append(word.part(max(stop - offset, 0), len(word.text)))
        offset += len(word.text) + bool(after and word.is_apart_from(after))
    return line_of(kept, line.page) if kept else None


def _joined(parts: list[Line]) -> Line:
    return line_of([word for part in parts for word in part.words], parts[0].page)


def _in_table(line: Line) -> bool:
    y = line.baseline - 0.3 * line.size
    inner = [box for box in line.page.down if box.top < y < box.bottom and line.left < box.left < line.right]
    return any(box.height < 0.9 * line.page.paper.height for box in inner) and line.baseline < 0.5 * (
        line.page.paper.height
    )


def _take_stamps(pages: list[Page]) -> list[Line]:
    """Watermarks, and turned text at the edge of the paper, such as a docket stamp."""
    stamps = []
    for page in pages:
        inner = page.paper.grown(-_MARGINS[Role.FOOTER])
        kept = []
        for line in page.watermarks + page.strays:
            aside = line in page.watermarks or not inner.holds(*line.box.centre)
            if aside and _NAMED_PAGE.fullmatch(line.text.strip()):
                page.set_aside("page-number", line.text)
            elif aside and not _amounts(line.text):
                stamps.append(line)
            else:
                kept.append(line)
        page.strays = kept
    return stamps
