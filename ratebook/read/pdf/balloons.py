"""Word's margin balloons: take them off the page, and put the text that they delete back in its place.

A balloon starts with a bold label. A leader runs from it to a bend at the edge of the text, and from there
along a line of text. A small triangle marks the place of a deletion.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise
from math import dist
from typing import NamedTuple

from ratebook.document import Style
from ratebook.read.pdf.extract.paths import Drawing, Path
from ratebook.read.pdf.geometry import Box, Matrix, Point, union
from ratebook.read.pdf.insertions import add_line, point_word
from ratebook.read.pdf.lines import make_lines
from ratebook.read.pdf.shapes import CutBalloon, Line, Page, Shape, Word, usual_size, words_of
from ratebook.read.pdf.tolerances import (
    ANCHOR_DEPTH,
    DESCENT,
    LARGEST_ANCHOR,
    LEADER_JOINT,
    LEADING_SPACE,
    LONGEST_DASH,
    MARKUP_AREA,
    MARKUP_GREY,
    SPACE,
    STRAIGHT,
)

_LABELS = {
    "deletion": r"(?:Deleted|Moved (?:up|down) \[\d+\]|Gelöscht|Supprimé|Eliminado|Eliminato|Excluído) ?:",
    "comment": r"Comment(?:ed)? \[[^\]]*\] ?:",
    "formatting-balloon": r"Format(?:ted|iert|tato|ado)\b:?|Mis en forme|Con formato|Style Definition"
    r"|Field Code Changed|Moved \(insertion\)|(?:Inserted|Deleted|Merged|Split) Cells|Inserted:",
}
_OPENERS = {kind: re.compile(pattern) for kind, pattern in _LABELS.items()}
_CUT_SHORT = re.compile(r"\s*(?:\.\.\.|…)\s*(?:\[(\d+)\])?\s*$")
_BETWEEN_DELETIONS = re.compile(r"(?<!…)…(?!…)")  # on a crowded page, one balloon holds several
_NOT_TEXT = re.compile(r"<(?:#|sp|object)>|[-.…]*(?:Page|Column|Section) Break(?: \([\w ]+\))?[-.…]*")


@dataclass(slots=True, eq=False)
class Balloon:
    kind: str  # a key of `_LABELS`, or `balloon-unproved`
    label: int  # its length in characters
    box: Box
    lines: list[Line] = field(default_factory=list)
    anchor: Point | None = None

    @property
    def text(self) -> str:
        return " ".join(line.text for line in self.lines)


class _Segment(NamedTuple):
    """A straight piece of a stroked path, from right to left."""

    start: Point
    end: Point
    order: int


def markup_area(page: Page, drawing: Drawing) -> Shape | None:
    """The grey band on the right, where Word sets the balloons beside a page that it has shrunk."""
    paper, (narrowest, widest) = page.paper, MARKUP_AREA
    for fill in drawing.fills:
        box = fill.box
        is_grey = fill.colour and MARKUP_GREY[0] <= min(fill.colour) <= max(fill.colour) <= MARKUP_GREY[1]
        at_right = box.left > (1 - widest) * paper.width and box.width > narrowest * paper.width
        if is_grey and at_right and box.height > paper.height / 2:
            return fill
    return None


def take_balloons(page: Page, words: list[Word], drawing: Drawing) -> list[Balloon]:
    """Their words leave `words`, and their outlines and leaders leave the drawing."""
    area = markup_area(page, drawing)
    start = area.box.left if area else (1 - MARKUP_AREA[1]) * page.paper.width
    outlines = [path for path in drawing.paths if path.box.left > start and path.curves and path.is_rectangle]
    places = [area.box] if area else [path.box for path in outlines]
    if not places:
        return []
    inside = [word for word in words if any(box.holds(*word.box.centre) for box in places)]
    balloons = _balloons(make_lines([word.copy() for word in inside], page), outlines)
    if all(balloon.kind == "balloon-unproved" for balloon in balloons):
        return []
    used = _follow_leaders(balloons, drawing)
    if not (area or used):
        return []
    held = {word for word in inside if any(b.box.holds(*word.box.centre) for b in balloons)}
    words[:] = [word for word in words if word not in held]
    drawing.remove(used | {path.order for path in outlines})
    _find_anchors_by_order(balloons, drawing)
    colours = {path.colour for path in outlines if not path.filled}
    drawing.remove({path.order for path in drawing.paths if path.colour in colours and _is_pointer(path)})
    return balloons


def put_back(page: Page, balloons: list[Balloon]) -> None:
    """Deleted text becomes a struck word that takes no room. The other balloons are set aside."""
    page.has_balloons = bool(balloons)
    for balloon in balloons:
        if balloon.kind != "deletion" or balloon.anchor is None:
            page.set_aside(
                "balloon-unproved" if balloon.kind == "deletion" else balloon.kind, balloon.text, balloon.box
            )
            continue
        shown = balloon.text[balloon.label :].lstrip()
        cut = _CUT_SHORT.search(shown)
        first, *merged = _BETWEEN_DELETIONS.split(shown[: cut.start()] if cut else shown)
        text = " " * _starts_with_space(balloon) + deleted_text(f"{first}…" if cut and not merged else first)
        word = _insert(page, balloon.anchor, text)
        if cut or merged:
            number = int(cut[1]) if cut and cut[1] else 0
            page.cut_balloons.append(CutBalloon(number, word, balloon.box, merged or [text.strip()]))


def restore_size(page: Page, markup: Box) -> None:
    """Enlarge a page that Word shrank, so that its margins are where margins usually are."""
    if any(markup.holds(*word.box.centre) for word in words_of(page.lines)):
        return  # a grey panel of the document's own
    scale = page.paper.height / markup.height
    enlarge = Matrix(a=scale, d=scale, e=-scale * (page.paper.right - markup.right), f=-scale * markup.top)
    for line in (*page.lines, *page.strays, *page.watermarks):
        line.baseline, line.size = scale * line.baseline + enlarge.f, scale * line.size
        for word in line.words:
            word.baseline, word.size = scale * word.baseline + enlarge.f, scale * word.size
            word.edges = [scale * edge + enlarge.e for edge in word.edges]
    page.across, page.down = ([enlarge.box(*box) for box in boxes] for boxes in (page.across, page.down))
    page.cut_balloons = [cut._replace(box=enlarge.box(*cut.box)) for cut in page.cut_balloons]
    for graphic in page.graphics:
        graphic.box = enlarge.box(*graphic.box)
    page.to_display = enlarge.inverse().then(page.to_display or Matrix())


def deleted_text(shown: str) -> str:
    """A balloon shows the ends of paragraphs as `¶`, and names what is not text."""
    text = _NOT_TEXT.sub("", shown).replace("→", "\t")
    return re.sub(r" ?[¶↵] ?", "\n", text) or " "


def _balloons(lines: list[Line], outlines: list[Path]) -> list[Balloon]:
    balloons: list[Balloon] = []
    last_outline = None
    for line in lines:
        outline = next((path.box for path in outlines if path.box.holds(*line.words[0].box.centre)), None)
        labels = ((kind, opener.match(line.text)) for kind, opener in _OPENERS.items())
        kind, label = next(((kind, match.end()) for kind, match in labels if match), ("", 0))
        if outline != last_outline if outline else kind and Style.BOLD in line.words[0].style:
            balloons.append(Balloon(kind or "balloon-unproved", label, outline or line.box))
        elif not balloons or outline != last_outline:
            continue
        balloons[-1].lines.append(line)
        balloons[-1].box = union([balloons[-1].box, line.box])
        last_outline = outline
    return balloons


def _follow_leaders(balloons: list[Balloon], drawing: Drawing) -> set[int]:
    """Give each balloon the end of its leader. Returns the page objects that draw the leaders.

    The leaders to one line of text share their bend, and Word stacks their balloons from left to right.
    """
    segments = [
        _Segment(max(ends), min(ends), path.order)
        for path in drawing.paths
        if not path.filled and not path.curves
        for ends in pairwise(path.points)
    ]
    used: set[int] = set()
    bends: defaultdict[Point, list[Balloon]] = defaultdict(list)
    for balloon in balloons:
        left, top, _, bottom = balloon.box
        door = Box(left - LARGEST_ANCHOR, top, left + LEADER_JOINT, bottom)
        if first := next((s for s in segments if door.holds(*s.start) and s.end[0] < door.left), None):
            used.add(first.order)
            bends[next((b for b in bends if dist(b, first.end) < LEADER_JOINT), first.end)].append(balloon)
    triangles = _triangles(drawing)
    for bend, group in bends.items():
        level = [
            s for s in segments if dist(s.start, bend) < LEADER_JOINT and abs(s.end[1] - bend[1]) < STRAIGHT
        ]
        used.update(segment.order for segment in level)
        ends = sorted(segment.end for segment in level) or [bend]
        tips = sorted(tip for tip in triangles if abs(tip[1] - bend[1]) < LEADER_JOINT)
        used.update(order for tip in tips for order in triangles[tip])
        deletions = [balloon for balloon in group if balloon.kind == "deletion"]
        ends = ends * len(group) if len(ends) == 1 else ends
        for owners, anchors in (
            (group, ends),
            (group, tips),
            (deletions, tips),
        ):  # the last that fits decides
            if len(owners) == len(anchors):
                for balloon, anchor in zip(owners, anchors, strict=True):
                    balloon.anchor = anchor
    return used


def _find_anchors_by_order(balloons: list[Balloon], drawing: Drawing) -> None:
    """Some printer drivers draw a leader dash by dash. The triangles are in the order of the balloons."""
    lost = [balloon for balloon in balloons if balloon.kind == "deletion" and balloon.anchor is None]
    triangles = _triangles(drawing) if lost else {}
    if not lost or len(triangles) != len(lost):
        return
    for balloon, (x, y) in zip(lost, sorted(triangles, key=lambda tip: (round(tip[1]), tip[0])), strict=True):
        balloon.anchor = x, y
        dashes = (s for s in drawing.across if s.box.left >= x - STRAIGHT and s.box.width < LONGEST_DASH)
        drawing.remove({*triangles[x, y], *(s.order for s in dashes if abs(s.box.centre[1] - y) < STRAIGHT)})


def _triangles(drawing: Drawing) -> dict[Point, list[int]]:
    """The tip of each small triangle that points down, with the page objects that draw it."""
    found: defaultdict[Point, list[int]] = defaultdict(list)
    for path in drawing.paths:
        corners = {(round(x, 1), round(y, 1)) for x, y in path.points}
        if len(corners) == 3 and max(path.box.width, path.box.height) < LARGEST_ANCHOR:
            tip = max(corners, key=lambda corner: corner[1])
            if abs(tip[0] - path.box.centre[0]) < STRAIGHT:
                found[next((other for other in found if dist(other, tip) < STRAIGHT), tip)].append(path.order)
    return found


def _is_pointer(path: Path) -> bool:
    """An arrowhead at a change of formatting, or a bracket around the words of a comment."""
    return path.box.width < LARGEST_ANCHOR and path.box.height > STRAIGHT and len(path.points) > 2


def _starts_with_space(balloon: Balloon) -> bool:
    """PDFium reports the spaces after the label as one, so they are measured."""
    pairs = pairwise(words_of(balloon.lines[:1]))
    gaps = ((after.left - word.right) / word.size for word, after in pairs if word.text.endswith(":"))
    return next(gaps, 0) > LEADING_SPACE


def _insert(page: Page, anchor: Point, text: str) -> Word:
    x, y = anchor
    low, high = ANCHOR_DEPTH
    near = [line for line in page.lines if low < (y - line.baseline) / line.size < high]
    if not near:
        size = usual_size(page.lines)
        return add_line(page, point_word(text, x, y - DESCENT * size, size, Style.STRIKE)).words[0]
    line = min(near, key=lambda line: abs(y - line.baseline - DESCENT * line.size))
    index, x = _cut_at(line, x)
    before, after = line.words[index - 1] if index else None, next(iter(line.words[index:]), None)
    word = point_word(text, x, line.baseline, line.size, Style.STRIKE)
    neighbour = before if before and (before.right == x or not after) else after
    assert neighbour
    word.order, word.tag, word.pagination = neighbour.order, neighbour.tag, neighbour.pagination
    if before and before.right == x:
        word.spaced, before.spaced = before.spaced, False
    elif after and after.left == x and _is_whole_word(text, after):
        word.text, word.edges = f"{text} ", [*word.edges, x]
    line.words.insert(index, word)
    return word


def _cut_at(line: Line, x: float) -> tuple[int, float]:
    """Part the words at the glyph edge nearest a place. Returns the index of the next word, and that edge."""
    edges = (
        (abs(edge - x), n, at) for n, word in enumerate(line.words) for at, edge in enumerate(word.edges)
    )
    distance, index, at = min(edges, key=lambda found: (found[0], -found[1], -found[2]))
    word = line.words[index]
    if 0 < at < len(word.text):
        line.words[index : index + 1] = word.part(0, at), word.part(at, len(word.text))
    elif distance > SPACE * line.size:
        return index + (x > word.edges[at]), x
    return index + bool(at), word.edges[at]


def _is_whole_word(text: str, following: Word) -> bool:
    """Word ends every balloon with a space, so whether the deleted text had one has to be guessed."""
    joins = text[-1].isspace() or text[-1] in "$([-/“" or (text[-1].isdigit() and following.text[0].isdigit())
    return not joins and following.text[0].isalnum() and Style.UNDERLINE not in following.style
