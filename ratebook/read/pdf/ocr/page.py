"""Add to a page the words and rules that its picture shows, beside those that it has as text."""

from dataclasses import replace
from hashlib import sha256
from statistics import median

from PIL import ImageStat
from PIL.Image import Image

from ratebook.document import Style
from ratebook.read.pdf.extract.fonts import UNKNOWN
from ratebook.read.pdf.geometry import Box, Matrix, union
from ratebook.read.pdf.lines import make_lines
from ratebook.read.pdf.ocr.cleaning import erase, levelled, take_leaders, take_rules
from ratebook.read.pdf.ocr.reading import confirmed, first_reading, has_only_labels, legibility
from ratebook.read.pdf.ocr.tesseract import Recognised, TesseractError, quarter_turns
from ratebook.read.pdf.shapes import Graphic, Page, Word, words_of

_BLACK = (0, 0, 0)
_BLANK = 245  # the mean shade, of 255, of a page with nothing on it
_LEAST_LEGIBLE, _CLEARLY_UPRIGHT = 0.4, 0.7
# In ems.
_LINE_HEIGHT = 0.92  # from the ascenders to the descenders, in the usual faces
_SAME_SIZE = 0.22  # OCR measures one size of type this unevenly
_SAME_LINE = 0.4
_STRIKE = (0.15, 0.5)  # how far above the baseline
_UNDERLINE = 0.25  # how far below it
_OVERHANG = 0.6  # a rule that runs further beyond the words is a table's


def recognise_page(page: Page, picture: Image, program: str) -> None:
    """`picture` is the page as it is displayed. The page stays unread if OCR cannot make it out."""
    gap = page.unread[0]
    try:
        if _read(page, picture.convert("L"), program):
            page.unread.clear()
        else:
            page.unread[0] = replace(gap, reason=f"{gap.reason}, and OCR could not make it out")
    except TesseractError as error:
        page.unread[0] = replace(gap, reason=f"{gap.reason}, and Tesseract failed: {error}")


def _read(page: Page, shown: Image, program: str) -> bool:
    scale = max(shown.size) / max(page.paper.width, page.paper.height)
    known = [word for word in words_of(page.lines) if UNKNOWN not in word.text]
    placed = [word.box for word in (*known, *words_of(page.strays)) if UNKNOWN not in word.text]
    to_display = page.to_display or Matrix()
    erase(shown, (_scaled(to_display.box(*box.grown(1)), scale) for box in placed))
    scan, turns = _upright_scan(shown, scale, program)
    is_picture = not scan.words and not known and ImageStat.Stat(shown).mean[0] < _BLANK
    if is_picture:
        return False
    if legibility(scan.words) < _LEAST_LEGIBLE:
        is_map = has_only_labels(program, scan.image, scale)
        if is_map:
            _keep_as_picture(page, shown)
        return is_map
    if _turn(page, shown.width / scale, shown.height / scale, turns):
        known = []
    reading = confirmed(program, scan.image, scale, scan.words)
    found = _words(reading.words, scale, known)
    across, page.down, leaders = ([_scaled(box, 1 / scale) for box in boxes] for boxes in scan.lines)
    page.across = [rule for rule in across if not _is_a_mark(rule, found, page.down)]
    found += [dots for box in leaders if (dots := _leader(box, found))]
    page.lines = make_lines([*known, *found], page)
    page.set_aside("recognised-text", "", union(word.box for word in found) if found else page.paper)
    for word in reading.doubtful:
        page.set_aside("doubtful-figure", word.text, _scaled(word.box, 1 / scale))
    return True


def _keep_as_picture(page: Page, shown: Image) -> None:
    box = page.unread[0].origin.box
    if box and not any(graphic.is_scan for graphic in page.graphics):
        place = (page.to_display or Matrix()).inverse().box(*box)
        page.graphics.append(Graphic("picture", place, sha256(shown.tobytes()).hexdigest()))


class _Scan:
    """A picture without its rules and leaders, and its first reading."""

    def __init__(self, image: Image, scale: float, program: str) -> None:
        self.image = levelled(image).copy()
        self.lines = (*take_rules(self.image, scale), take_leaders(self.image, scale))
        self.words = first_reading(program, self.image, scale)


def _upright_scan(shown: Image, scale: float, program: str) -> tuple[_Scan, int]:
    """With its quarter turns. The page's own text does not tell: it may be a stamp along the edge."""
    scan = _Scan(shown, scale, program)
    if legibility(scan.words) < _CLEARLY_UPRIGHT and (turns := quarter_turns(program, shown, 72 * scale)):
        turned = _Scan(shown.rotate(-90 * turns, expand=True), scale, program)
        if legibility(turned.words) > legibility(scan.words):
            return turned, turns
    return scan, 0


def _turn(page: Page, width: float, height: float, turns: int) -> bool:
    """Make the upright picture the page's frame. Was it another? Its text then runs in another direction."""
    to_display = (
        Matrix(),
        Matrix(0, -1, 1, 0, 0, height),
        Matrix(-1, 0, 0, -1, width, height),
        Matrix(0, 1, -1, 0, width, 0),
    )[turns]
    if to_display[:4] == (page.to_display or Matrix())[:4]:
        return False
    to_new = (page.to_display or Matrix()).then(to_display.inverse())
    for line in page.lines:
        page.set_aside("running", line.text, line.box)
    page.graphics = [replace(graphic, box=to_new.box(*graphic.box)) for graphic in page.graphics]
    page.paper, page.to_display = to_new.box(*page.paper), to_display if turns else None
    return True


def _words(recognised: list[Recognised], scale: float, known: list[Word]) -> list[Word]:
    if not recognised:
        return []
    usual = median(word.line_height for word in recognised)
    baselines = [word.baseline for word in known]
    words = []
    for order, word in enumerate(sorted(recognised, key=lambda word: (word.baseline, word.box.left))):
        height = usual if abs(word.line_height - usual) < _SAME_SIZE * usual else word.line_height
        size = max(round(height / scale / _LINE_HEIGHT), 1)
        own = word.baseline / scale
        baseline = next((other for other in baselines if abs(other - own) < _SAME_LINE * size), own)
        if baseline == own:
            baselines.append(own)
        box, count = _scaled(word.box, 1 / scale), len(word.text)
        edges = [box.left + box.width * place / count for place in range(count + 1)]
        words.append(Word(word.text, edges, baseline, size, Style.PLAIN, _BLACK, order, spaced=True))
    return words


def _leader(box: Box, words: list[Word]) -> Word | None:
    """The dots, on the line of the words beside them."""
    beside = min(words, key=lambda word: abs(word.baseline - box.bottom), default=None)
    if beside is None or abs(beside.baseline - box.bottom) > _SAME_LINE * beside.size:
        return None
    count = max(round(4 * box.width / beside.size), 4)
    return replace(
        beside, text="." * count, edges=[box.left + box.width * n / count for n in range(count + 1)]
    )


def _is_a_mark(rule: Box, words: list[Word], down: list[Box]) -> bool:
    """Is the rule an underline or a strike? Struck words are styled so: they are no longer in force."""
    y = rule.centre[1]
    under = [word for word in words if rule.left < word.box.centre[0] < rule.right]
    struck = [w for w in under if _STRIKE[0] < (w.baseline - y) / w.size < _STRIKE[1]]
    marked = struck or [w for w in under if 0 <= (y - w.baseline) / w.size < _UNDERLINE]
    if not marked or any(border.within(rule.grown(1)).area for border in down):
        return False
    if rule.width - union(word.box for word in marked).width > 2 * _OVERHANG * marked[0].size:
        return False
    for word in struck:
        word.style |= Style.STRIKE
    return True


def _scaled(box: Box, scale: float) -> Box:
    return Box(*(side * scale for side in box))
