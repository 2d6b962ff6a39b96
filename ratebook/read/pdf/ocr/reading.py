"""Read a picture twice. The second reading tests each figure of the first, and finds what it passed over."""

import re
from dataclasses import dataclass, replace
from statistics import median

from PIL import Image

from ratebook.notation.figures import parse_figure
from ratebook.read.pdf.geometry import Box
from ratebook.read.pdf.ocr.cleaning import erase, ink_box
from ratebook.read.pdf.ocr.tesseract import Layout, Recognised, recognise

# Confidence, of 100.
_SURE = 85  # a word below this is read again
_SURE_FIGURE = 70  # a figure below this is doubtful, even if both readings agree
_LEGIBLE = 50  # a word below this with no figure in it is taken for a speck, a logo or a signature
# At another size, Tesseract makes other mistakes. Small type is enlarged, and other type reduced.
_SMALL_TYPE = 34  # pixels
_ENLARGED, _REDUCED = 1.3, 0.75
_FLATTEST_LETTER = 0.25  # of its line's height
_FEWEST_TO_JUDGE = 12  # words
_MOST_LABELS = 120
_SIGNS = str.maketrans("−–—", "---")


@dataclass(frozen=True, slots=True)
class Reading:
    words: list[Recognised]
    doubtful: list[Recognised]  # those of the words that hold a figure which may be misread


def first_reading(program: str, image: Image.Image, scale: float) -> list[Recognised]:
    words = recognise(program, image, 72 * scale, Layout.ONE_BLOCK) if ink_box(image) else []
    return [replace(word, text="-", confidence=_SURE) if _is_dash(image, word) else word for word in words]


def legibility(words: list[Recognised]) -> float:
    """The share of the letters that stand in words of which Tesseract is sure. A few specks are no text."""
    if len(words) < _FEWEST_TO_JUDGE:
        return 1.0
    sure = sum(len(word.text) for word in words if word.confidence >= _SURE_FIGURE)
    return sure / sum(len(word.text) for word in words)


def has_only_labels(program: str, image: Image.Image, scale: float) -> bool:
    """Is it a map or a diagram: a few legible words here and there, and no price?"""
    words = recognise(program, image, 72 * scale, Layout.SPARSE)
    is_priced = any(re.search(r"[$¢]\s?\d|\d\.\d\d", word.text) for word in words)
    return _FEWEST_TO_JUDGE <= len(words) <= _MOST_LABELS and legibility(words) > 0.5 and not is_priced


def confirmed(program: str, image: Image.Image, scale: float, first: list[Recognised]) -> Reading:
    settled = [word for word in first if word.confidence >= _SURE and not _has_digit(word)]
    unsettled = [word for word in first if word.confidence < _SURE or _has_digit(word)]
    rest = image.copy()
    erase(rest, (word.box.grown(1) for word in settled))
    is_small = first and median(word.line_height for word in first) < _SMALL_TYPE
    second = _second_reading(program, rest, scale, _ENLARGED if is_small else _REDUCED)
    reading = Reading(settled, [])
    for word in unsettled:
        again = _at(word, second)
        best = _surer(word, again)
        if best.confidence >= _LEGIBLE or _has_digit(best):
            reading.words.append(best)
        is_sure = best.confidence >= _SURE_FIGURE and _agree(word, again, unsettled)
        if _has_digit(best) and (not is_sure or _is_misshapen(best.text)):
            reading.doubtful.append(best)
    for word in second:
        if word.confidence >= _SURE_FIGURE and any(map(str.isalnum, word.text)) and not _at(word, first):
            reading.words.append(word)
            reading.doubtful.extend([word] if _has_digit(word) else [])
    return reading


def _second_reading(program: str, image: Image.Image, scale: float, size: float) -> list[Recognised]:
    if not ink_box(image):
        return []
    resized = image.resize((round(image.width * size), round(image.height * size)), Image.Resampling.LANCZOS)
    return [
        replace(
            word,
            box=Box(*(side / size for side in word.box)),
            baseline=word.baseline / size,
            line_height=word.line_height / size,
        )
        for word in recognise(program, resized, 72 * scale * size, Layout.SPARSE)
    ]


def _is_dash(image: Image.Image, word: Recognised) -> bool:
    """Alone in a cell, a dash is often read as a 7 or a letter."""
    ink = ink_box(image.crop(word.box)) if len(word.text) == 1 and word.box.area else None
    return (
        ink is not None and ink.height < _FLATTEST_LETTER * word.line_height and ink.width > 1.5 * ink.height
    )


def _at(word: Recognised, others: list[Recognised]) -> list[Recognised]:
    """Those that stand in the word's place."""
    box = word.box
    near = (other for other in others if other.box.top < box.bottom and box.top < other.box.bottom)
    return [other for other in near if box.within(other.box).area > 0.3 * min(box.area, other.box.area)]


def _surer(word: Recognised, again: list[Recognised]) -> Recognised:
    if len(again) != 1 or word.box.within(again[0].box).width < 0.8 * max(word.box.width, again[0].box.width):
        return word
    best = max(word, again[0], key=lambda each: (not _is_misshapen(each.text), each.confidence))
    return replace(word, text=best.text, confidence=best.confidence)


def _agree(word: Recognised, again: list[Recognised], first: list[Recognised]) -> bool:
    """The readings may part their words at different places: `31, 2021` and `31,2021`."""
    together = _at(again[0], first) if len(again) == 1 else [word]
    mine, theirs = ("".join(each.text for each in words) for words in (together, again))
    return _figure(mine) == _figure(theirs)


def _has_digit(word: Recognised) -> bool:
    return any(map(str.isdigit, word.text))


def _figure(text: str) -> str:
    """The characters that decide a figure's value."""
    return "".join(c for c in text.translate(_SIGNS).rstrip(".,;:") if c.isdigit() or c in "$¢%(-.,")


def _is_misshapen(text: str) -> bool:
    """`$0,0525`, `$O.05`, `1.234.56` and `$00525` are no way to write an amount."""
    core = text.translate(_SIGNS).strip("()[]*").rstrip(".,;:").partition("/")[0]
    looks_like_amount = "$" in core or re.fullmatch(r"-?[\dOolIS]*[.,]\d[\dOolIS.,]{2,}[¢%]?", core)
    return bool(looks_like_amount) and (
        parse_figure(core.rstrip(")")) is None or bool(re.match(r"-?\$0\d", core))
    )
