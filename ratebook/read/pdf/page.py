"""Read one page: its visible words on their lines, with their marks, and what could not be read."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import cache, cached_property
from typing import TYPE_CHECKING

import pypdfium2

from ratebook.document import Style
from ratebook.read.pdf.balloons import markup_area, put_back, restore_size, take_balloons
from ratebook.read.pdf.check_boxes import read_check_boxes
from ratebook.read.pdf.extract.annotations import Annotation
from ratebook.read.pdf.extract.content import Content, page_content
from ratebook.read.pdf.extract.fonts import UNKNOWN
from ratebook.read.pdf.extract.objects import SLANTED, TextObject
from ratebook.read.pdf.extract.paths import join_dashes, read_drawing
from ratebook.read.pdf.extract.rendering import Ink, bounded_scale, ink_of, render, to_pixels
from ratebook.read.pdf.geometry import Box, Matrix, around, union, upright
from ratebook.read.pdf.glyph_rules import take_glyph_rules
from ratebook.read.pdf.graphics import find_drawings, find_pictures, mark_graphics, take_crosses
from ratebook.read.pdf.insertions import insert_text
from ratebook.read.pdf.lines import close_letter_spacing, find_scripts, line_of, make_lines
from ratebook.read.pdf.marks import Marker
from ratebook.read.pdf.scans import find_outlines, find_scans
from ratebook.read.pdf.shapes import Line, Page, Shape, Word, usual_size, words_of
from ratebook.read.pdf.tolerances import (
    COVERED_PART,
    JOINT,
    LONGEST_WATERMARK,
    NARROWEST_GLYPH,
    PALE,
    SCAN_SHARE,
    SLANTED_WATERMARK_SIZE,
    SMALLEST_GRAPHIC,
    STEP_BACK,
    UNREADABLE_SHARE,
    WATERMARK_SIZE,
)
from ratebook.read.pdf.visibility import Paintwork
from ratebook.read.pdf.words import make_words

if TYPE_CHECKING:
    from PIL.Image import Image

_LETTER = Box(0, 0, 612, 792)


def read_page(pdf: pypdfium2.PdfDocument, index: int, name: str, has_layers: Callable[[], bool]) -> Page:
    try:
        with page_content(pdf, index, has_layers) as content:
            return _read(content, name, index + 1)
    except pypdfium2.PdfiumError:
        page = Page(name, index + 1, _LETTER)
        page.cannot_read("the page is damaged")
        return page


def _read(content: Content, name: str, number: int) -> Page:
    """The page is turned so that most of its text is level. The rest is read on its own, and laid level."""
    directions: Counter[int] = Counter()
    for text, run in content.texts:
        directions[text.turns] += len(run.text)
    ranked = [turns for turns, _ in directions.most_common() if turns != SLANTED]
    main, *others = (_Direction(content, turns, name, number) for turns in ranked or [content.rotation])
    page = main.read(whole=True)
    for other in others:
        turned = other.read(whole=False)
        to_main = other.frame.inverse().then(main.frame)
        page.strays += [_laid_level(line, to_main, page) for line in turned.lines]
        page.aside += turned.aside
    _add_slanted(page, content, main.frame)
    _name_unknown_glyphs(page)
    if main.markup_area:
        restore_size(page, main.markup_area.box)
    return page


class _Direction:
    """Reads the text that runs one way."""

    def __init__(self, content: Content, turns: int, name: str, number: int) -> None:
        self._content, self._turns = content, turns
        self.frame = upright(content.paper, turns)
        self._page = Page(name, number, self.frame.box(*content.paper))
        if turns != content.rotation:
            self._page.to_display = self.frame.inverse().then(upright(content.paper, content.rotation))
        self._drawing = read_drawing(content.objects, self.frame)
        self._paintwork = Paintwork(self._drawing, self._page.paper)
        self._objects = {item.order: item for item in content.objects}
        self.markup_area = markup_area(self._page, self._drawing)

    def read(self, *, whole: bool) -> Page:
        """With `whole`, also what is not text."""
        page, drawing, annotations = self._page, self._drawing, self._content.annotations
        words = _without_watermarks(page, self._visible_words())
        balloons = take_balloons(page, words, drawing) if whole else []
        glyph_rules = take_glyph_rules(words, self._ink_box)
        page.lines = make_lines(words, page)
        for line in page.lines:
            close_letter_spacing(line)
            find_scripts(line)
        if whole:
            read_check_boxes(page, drawing)
        rules = self._mark(glyph_rules)
        if whole:
            put_back(page, balloons)
            for annotation in self._placed(annotations.texts):
                insert_text(page, annotation.text, annotation.box, annotation.style)
            for comment in self._placed(annotations.comments):
                page.set_aside("comment", comment.text, comment.box)
            page.graphics = find_pictures(page, drawing, self._objects)
            take_crosses(page.graphics, drawing)
            page.graphics += find_drawings(page, drawing, usual_size(page.lines))
            mark_graphics(page.graphics, rules, page.down)
            find_outlines(page, drawing)
            find_scans(page, self._look)
        return page

    def _visible_words(self) -> list[Word]:
        """Text that cannot be seen is set aside, unless it lies on a scan: then it came from OCR."""
        page, frame = self._page, self.frame
        scans = [s.box for s in self._drawing.pictures if s.box.area > 2 * SCAN_SHARE * page.paper.area]
        place = cache(lambda clip: frame.box(*clip) if clip.area else Box(0, 0, 0, 0))
        seen: list[Word] = []
        hidden: list[Word] = []
        recognised = False
        for text, run in self._content.texts:
            if text.turns != self._turns:
                continue
            words = make_words(text, run, frame)
            if not words[0].text:
                space = words.pop(0)
                if seen and abs(space.left - seen[-1].right) < STEP_BACK * space.size:
                    seen[-1].spaced = True
            unseen = self._covered(words) if text.painted and not _is_squashed(text) else words
            if painted := [word for word in words if word not in unseen] if unseen else words:
                shown, lost = self._paintwork.sort(painted, text.source.clip and place(text.source.clip))
                seen += shown
                hidden += lost
            for word in unseen:
                on_scan = any(box.holds(*word.box.centre) for box in scans)
                (seen if on_scan else hidden).append(word)
                recognised |= on_scan
        if recognised:
            page.set_aside("recognised-text", "", union(scans))
        if self.markup_area:  # a balloon that is cut short clips the rest of its text
            hidden = [word for word in hidden if word.left < self.markup_area.box.left]
        if hidden:
            lines = make_lines(hidden, page)
            page.set_aside("hidden-text", " ".join(line.text for line in lines), lines[0].box)
        return seen

    def _covered(self, words: list[Word]) -> list[Word]:
        """Those that a later picture or curved shape hides. It may be transparent, so the page is drawn."""
        covers = [shape.box for shape in self._covers if words and shape.order > words[0].order]
        if not covers:
            return []
        to_pdf = self.frame.inverse()

        def is_hidden(word: Word) -> bool:
            parts = (box.within(word.box) for box in covers)
            large = (part for part in parts if min(part.width, part.height) > COVERED_PART * word.size)
            return any(not self._ink.shows(to_pdf.box(*part.grown(-JOINT / 2))) for part in large)

        return list(filter(is_hidden, words))

    @cached_property
    def _covers(self) -> list[Shape]:
        shapes = self._drawing.pictures + self._drawing.backdrops
        return [shape for shape in shapes if min(shape.box.width, shape.box.height) > SMALLEST_GRAPHIC / 2]

    @cached_property
    def _ink(self) -> Ink:
        return ink_of(self._content.source, [text.source for text, _ in self._content.texts])

    @cached_property
    def _picture(self) -> tuple[Image, float]:
        scale = bounded_scale(self._content.source, 1)
        return render(self._content.source, scale), scale

    def _ink_box(self, word: Word) -> Box:
        """Of the whole object that paints a word."""
        return self.frame.box(*self._objects[word.order].bounds())

    def _look(self, box: Box) -> Image:
        picture, scale = self._picture
        pixels = self.frame.inverse().then(to_pixels(self._content.source, scale)).box(*box)
        part = picture.crop(pixels).convert("L")
        return part.rotate(90 * (self._content.rotation - self._turns), expand=True)

    def _mark(self, glyph_rules: list[tuple[Style, Box]]) -> list[Box]:
        """Put the marks and links on the words. Returns every level rule that can be seen."""
        page, drawing, annotations = self._page, self._drawing, self._content.annotations
        page.down = [rule.box for rule in drawing.down if rule.box.height > SMALLEST_GRAPHIC]
        marker = Marker(page.lines, page.down)
        rules = join_dashes(self._paintwork.visible_rules(drawing.across))
        page.across = [rule.box for rule in rules if not marker.add_rule(rule)]
        for fill in drawing.fills:
            marker.add_fill(fill)
        for annotation in self._placed(annotations.marks):
            marker.add_area(annotation.style, annotation.box)
        for style, box in glyph_rules:
            marker.add_area(style, box)
        marker.apply()
        for link in self._placed(annotations.links):
            marker.add_link(link.text, link.box)
        return [rule.box for rule in rules]

    def _placed(self, annotations: list[Annotation]) -> list[Annotation]:
        return [Annotation(self.frame.box(*a.box), a.style, a.text) for a in annotations]


def _is_squashed(text: TextObject) -> bool:
    return abs(text.em) < NARROWEST_GLYPH * text.size


def _without_watermarks(page: Page, words: list[Word]) -> list[Word]:
    marks = [word for word in words if word.size >= WATERMARK_SIZE and min(word.colour) > PALE]
    if not marks or sum(len(word.text) for word in marks) > LONGEST_WATERMARK:
        return words
    page.watermarks += make_lines(marks, page)
    return [word for word in words if word not in marks]


def _laid_level(line: Line, to_main: Matrix, page: Page) -> Line:
    """A turned line as if it were level, squeezed into the place that it takes on the page."""
    box = to_main.box(*line.box)
    words = [word.copy() for word in line.words]
    for level, word, after in zip(words, line.words, [*line.words[1:], None], strict=True):
        level.text += " " if after and word.is_apart_from(after) else ""
        level.edges = [box.left] * len(level.text) + [box.right]
        level.baseline, level.spaced = box.centre[1], False
    return line_of(words, page)


def _add_slanted(page: Page, content: Content, frame: Matrix) -> None:
    slanted = [(text, run) for text, run in content.texts if text.turns == SLANTED and text.painted]
    letters = "".join(run.text for _, run in slanted).strip()
    if not letters:
        return
    first = slanted[0][0]
    corners = (corner for _, run in slanted for corner in zip(run.sides[::4], run.sides[1::4], strict=True))
    box = around(frame.point(*corner) for corner in corners)
    edges = [box.left] * len(letters) + [box.right]
    word = Word(
        letters, edges, box.centre[1], max(first.size, 1), first.style, first.colour, first.source.order
    )
    is_watermark = len(letters) <= LONGEST_WATERMARK and first.size >= SLANTED_WATERMARK_SIZE
    (page.watermarks if is_watermark else page.strays).append(line_of([word], page))


def _name_unknown_glyphs(page: Page) -> None:
    words = words_of(page.lines + page.strays)
    unknown = [word for word in words if UNKNOWN in word.text]
    count = sum(word.text.count(UNKNOWN) for word in unknown)
    if count and count > UNREADABLE_SHARE * sum(len(word.text) for word in words):
        page.cannot_read("its fonts do not say which characters they draw", unknown[0].box)
        return
    for word in unknown:
        page.set_aside("unknown-glyph", word.text, word.box)
