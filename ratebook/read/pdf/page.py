"""Read one page: its visible words on their lines, with their marks, and what could not be read."""

from collections import Counter
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

import pypdfium2

from ratebook.document import Style
from ratebook.read.pdf.annotations import Annotation, take_annotations
from ratebook.read.pdf.drawing import Drawing, join_dashes, read_drawing
from ratebook.read.pdf.geometry import Box, Matrix, around, union, upright
from ratebook.read.pdf.glyphs import UNKNOWN, Glyph, make_words, read_glyphs
from ratebook.read.pdf.lines import find_scripts, line_of, make_lines
from ratebook.read.pdf.marks import Marker
from ratebook.read.pdf.objects import SLANTED, PageObject, TextObject, page_objects, text_objects
from ratebook.read.pdf.pictures import ink_of, without_hidden_layers
from ratebook.read.pdf.scans import SCAN_SHARE
from ratebook.read.pdf.shapes import SPACE, Line, Page, Picture, Word, words_of
from ratebook.read.pdf.visibility import Layers

_LONGEST_WATERMARK = 60


@dataclass(frozen=True, slots=True)
class _Content:
    source: pypdfium2.PdfPage
    objects: list[PageObject]
    texts: list[tuple[TextObject, list[Glyph]]]
    annotations: list[Annotation]
    paper: tuple[float, float, float, float]
    rotation: int


def read_page(pdf: pypdfium2.PdfDocument, index: int, name: str) -> Page:
    try:
        with closing(pdf[index]) as source:
            annotations, changed = take_annotations(source.raw)
            if not changed:
                return _read(_load(source, annotations), name, index + 1)
        with closing(pdf[index]) as source:
            return _read(_load(source, annotations), name, index + 1)
    except pypdfium2.PdfiumError:
        page = Page(name, index + 1, Box(0, 0, 612, 792))
        page.cannot_read("the page is damaged")
        return page


def _read(content: _Content, name: str, number: int) -> Page:
    directions: Counter[int] = Counter()
    for text, glyphs in content.texts:
        directions[text.turns] += len(glyphs)
    ranked = [turns for turns, _ in directions.most_common() if turns != SLANTED]
    main, *others = ranked or [content.rotation]
    page = _read_direction(content, main, name, number)
    frame = upright(content.paper, main)
    for turns in others:
        other = _read_direction(content, turns, name, number)
        to_main = upright(content.paper, turns).inverse().then(frame)
        page.strays += [_laid_level(line, to_main, page) for line in other.lines]
        page.aside += other.aside
    _add_slanted(page, content, frame)
    _judge_glyphs(page)
    return page


def _load(source: pypdfium2.PdfPage, annotations: list[Annotation]) -> _Content:
    objects = without_hidden_layers(source, page_objects(source.raw))
    texts = text_objects(objects)
    with closing(source.get_textpage()) as text_page:
        glyphs = read_glyphs(text_page.raw, texts)
    for (_, before), (key, text) in pairwise(texts.items()):
        if key not in glyphs and _is_overprint(before, text):  # PDFium reports only the first printing
            before.style |= Style.BOLD
    _restore_lone_spaces(texts, glyphs)
    pairs = [(text, glyphs[key]) for key, text in texts.items() if glyphs.get(key)]
    return _Content(source, objects, pairs, annotations, source.get_bbox(), source.get_rotation() // 90)


def _is_overprint(first: TextObject, second: TextObject) -> bool:
    a, b = first.source.matrix, second.source.matrix
    return 0 < abs(a.e - b.e) + abs(a.f - b.f) < 0.12 * first.size


def _restore_lone_spaces(texts: dict[int, TextObject], glyphs: dict[int, list[Glyph]]) -> None:
    """PDFium drops a space that is set on its own, and kerning may leave too narrow a gap to tell it by."""
    keys = list(texts)
    for before, key, after in zip(keys, keys[1:], keys[2:], strict=False):
        if key not in glyphs and glyphs.get(before) and glyphs.get(after):
            last, size = glyphs[before][-1], texts[key].size
            set_there = abs(texts[key].source.matrix.e - last[3]) < 0.12 * size
            if set_there and 0.1 * size < glyphs[after][0][1] - last[3] < SPACE * size:
                glyphs[before].append((" ", *last[1:]))


def _read_direction(content: _Content, turns: int, name: str, number: int) -> Page:
    frame = upright(content.paper, turns)
    page = Page(name, number, frame.box(*content.paper))
    if turns != content.rotation:
        page.to_display = frame.inverse().then(upright(content.paper, content.rotation))
    drawing = read_drawing(content.objects, frame)
    images = {item.order: item for item in content.objects} if drawing.pictures else {}
    shown = ((shape.box.within(page.paper), images[shape.order]) for shape in drawing.pictures)
    page.pictures = [Picture(box, image.image_checksum()) for box, image in shown if box.area > 16]
    if len(drawing.outlines) > 40:
        page.cannot_read("its text is drawn as outlines", union(drawing.outlines))
    layers = Layers(drawing, page.paper)
    words = _visible_words(page, content, turns, layers, _covered_test(content, drawing, frame))
    page.lines = make_lines(_without_watermarks(page, words), page)
    for line in page.lines:
        find_scripts(line)
    _mark(page, drawing, layers, [replace(a, box=frame.box(*a.box)) for a in content.annotations])
    return page


def _covered_test(content: _Content, drawing: Drawing, frame: Matrix) -> Callable[[Word], bool]:
    """Whether a later picture or curved shape hides a word. It may be transparent, so the page is drawn."""
    covers = [shape for shape in drawing.pictures + drawing.backdrops if shape.box.area > 9]
    ink = cache(lambda: ink_of(content.source, [text.source for text, _ in content.texts]))
    to_pdf = frame.inverse()

    def is_covered(word: Word) -> bool:
        over = [s.box.within(word.box) for s in covers if s.order > word.order]
        parts = [box for box in over if min(box.width, box.height) > 0.4 * word.size]
        return any(not ink()(to_pdf.box(*box.grown(-0.5))) for box in parts)

    return is_covered


def _visible_words(
    page: Page, content: _Content, turns: int, layers: Layers, is_covered: Callable[[Word], bool]
) -> list[Word]:
    frame = upright(content.paper, turns)
    scans = [picture.box for picture in page.pictures if picture.box.area > SCAN_SHARE * page.paper.area]
    seen: list[Word] = []
    hidden: list[Word] = []
    recognised = False
    for text, glyphs in content.texts:
        if text.turns != turns:
            continue
        clip = text.source.clip and (
            frame.box(*text.source.clip) if text.source.clip.area else Box(0, 0, 0, 0)
        )
        for word in make_words(text, glyphs, frame):
            if not word.text:
                if seen and abs(word.left - seen[-1].right) < 0.3 * word.size:
                    seen[-1].spaced = True
            elif text.painted and not is_covered(word):
                for part, shows in layers.split(word, clip):
                    (seen if shows else hidden).append(part)
            elif any(box.holds(*word.box.centre) for box in scans):
                seen.append(word)
                recognised = True
            else:
                hidden.append(word)
    if recognised:
        page.set_aside("recognised-text", "", union(scans))
    if hidden:
        text_hidden = " ".join(line.text for line in make_lines(hidden, page))
        page.set_aside("hidden-text", text_hidden, hidden[0].box)
    return seen


def _without_watermarks(page: Page, words: list[Word]) -> list[Word]:
    marks = [word for word in words if word.size >= 36 and min(word.colour) > 140]
    if not marks or sum(len(word.text) for word in marks) > _LONGEST_WATERMARK:
        return words
    page.watermarks += make_lines(marks, page)
    return [word for word in words if word not in marks]


def _mark(page: Page, drawing: Drawing, layers: Layers, annotations: list[Annotation]) -> None:
    marker = Marker(page.lines)
    page.down = [rule.box for rule in drawing.down if rule.box.height > 4]
    for rule in join_dashes(layers.visible_rules(drawing.across)):
        if not marker.add_rule(rule, page.down):
            page.across.append(rule.box)
    for fill in drawing.fills:
        marker.add_fill(fill)
    for annotation in annotations:
        if annotation.style and not annotation.text:
            marker.add_area(annotation.style, annotation.box)
    marker.apply()
    for annotation in annotations:
        if annotation.text.strip():
            _add_text(page, annotation)


def _add_text(page: Page, annotation: Annotation) -> None:
    """Put the words of a caret or a text box where the annotation stands."""
    x, y = annotation.box.centre
    text = " ".join(annotation.text.split())
    line = min(page.lines, key=lambda line: abs(line.baseline - y), default=None)
    if line is None or abs(line.baseline - y) > line.size:
        word = Word(text, [x] * (len(text) + 1), y, 10, annotation.style, (0, 0, 0), 0, spaced=True)
        page.lines = sorted([*page.lines, line_of([word], page)], key=lambda line: line.baseline)
        return
    before = [word for word in line.words if word.box.centre[0] <= x]
    neighbour = before[-1] if before else line.words[0]
    edges = [neighbour.right if before else neighbour.left] * (len(text) + 1)
    word = replace(neighbour, text=text, edges=edges, style=annotation.style, space_style=Style.PLAIN)
    line.words.insert(len(before), word)


def _laid_level(line: Line, to_main: Matrix, page: Page) -> Line:
    """A turned line as if it were level, squeezed into the place that it takes on the page."""
    box = to_main.box(*line.box)
    words = []
    for word, after in zip(line.words, [*line.words[1:], None], strict=True):
        text = word.text + (" " if after and word.is_apart_from(after) else "")
        edges = [box.left] * len(text) + [box.right]
        words.append(replace(word, text=text, edges=edges, baseline=box.centre[1], spaced=False))
    return line_of(words, page)


def _add_slanted(page: Page, content: _Content, frame: Matrix) -> None:
    slanted = [(text, glyphs) for text, glyphs in content.texts if text.turns == SLANTED and text.painted]
    letters = "".join(glyph[0] for _, glyphs in slanted for glyph in glyphs).strip()
    if not letters:
        return
    first = slanted[0][0]
    box = around(frame.point(glyph[1], glyph[2]) for _, glyphs in slanted for glyph in glyphs)
    edges = [box.left] * len(letters) + [box.right]
    word = Word(letters, edges, box.centre[1], max(first.size, 1), first.style, first.colour, 0)
    is_watermark = len(letters) <= _LONGEST_WATERMARK and first.size >= 16
    (page.watermarks if is_watermark else page.strays).append(line_of([word], page))


def _judge_glyphs(page: Page) -> None:
    words = words_of(page.lines + page.strays)
    for word in words:
        if not word.text.isascii():
            _join_surrogates(word)
    unknown = [word for word in words if UNKNOWN in word.text]
    if any(UNKNOWN * 2 in word.text for word in unknown) or len(unknown) > 0.2 * len(words):
        page.cannot_read("its fonts do not say which characters they draw", unknown[0].box)
    elif unknown:
        page.set_aside("unknown-glyph", " ".join(word.text for word in unknown), unknown[0].box)


def _join_surrogates(word: Word) -> None:
    """PDFium gives a character beyond the basic plane, such as a mathematical letter, in two halves."""
    if any("\ud800" <= letter <= "\udfff" for letter in word.text):
        word.text = word.text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
        word.edges = [*word.edges[: len(word.text)], word.right]
