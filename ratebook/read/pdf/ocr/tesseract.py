"""Find and run Tesseract, and read its hOCR output. All measures are in pixels."""

from __future__ import annotations

import io
import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from enum import IntEnum
from typing import TYPE_CHECKING

from ratebook.read.pdf.geometry import Box

if TYPE_CHECKING:
    from PIL.Image import Image

HOW_TO_INSTALL = (
    "to read it by OCR, install Tesseract "
    "(apt install tesseract-ocr, brew install tesseract, or winget install UB-Mannheim.TesseractOCR)"
)
_WINDOWS_DEFAULT = r"C:\Program Files\Tesseract-OCR\tesseract.exe"  # its installer leaves PATH alone
_MOST_SECONDS = 180


class TesseractError(Exception):
    """The program did not run to its end."""


class Layout(IntEnum):
    """Tesseract's page segmentation modes."""

    ORIENTATION_ONLY = 0
    ONE_BLOCK = 6
    SPARSE = 11


@dataclass(frozen=True, slots=True)
class Recognised:
    """A word."""

    text: str
    box: Box  # around its ink
    baseline: float
    line_height: float  # from the ascenders to the descenders
    confidence: float  # of 100


def find_tesseract() -> str | None:
    """`RATEBOOK_TESSERACT` names the program; if it is set but empty, there is no OCR."""
    named = os.environ.get("RATEBOOK_TESSERACT")
    if named is not None:
        return shutil.which(named) if named else None
    return shutil.which("tesseract") or shutil.which(_WINDOWS_DEFAULT)


def recognise(program: str, image: Image, dots_per_inch: float, layout: Layout) -> list[Recognised]:
    from lxml import etree

    output = _run(program, image, dots_per_inch, layout, "-c", "tessedit_create_hocr=1")
    try:
        root = etree.fromstring(output, etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError as error:
        raise TesseractError("its output is not hOCR") from error
    words = []
    for element in root.iterfind(".//*[@class='ocrx_word']"):
        text = "".join(str(part) for part in element.itertext()).strip()
        parent = element.getparent()
        if text and parent is not None:
            words.append(_word(text, _properties(element.get("title")), _properties(parent.get("title"))))
    return words


def quarter_turns(program: str, image: Image, dots_per_inch: float) -> int:
    """How often the picture must be turned clockwise for its text to be upright; 0 if that is unknown."""
    try:
        output = _run(program, image, dots_per_inch, Layout.ORIENTATION_ONLY)
    except TesseractError:  # too few letters, or no data for orientation
        return 0
    degrees = re.search(rb"Rotate: (\d+)", output)
    return int(degrees[1]) // 90 if degrees else 0


def _run(program: str, image: Image, dots_per_inch: float, layout: Layout, *options: str) -> bytes:
    image.save(picture := io.BytesIO(), "PPM")
    command = [program, "stdin", "stdout", "--dpi", str(round(dots_per_inch)), "--psm", str(layout), *options]
    # Its own threads make it slower, and the pages already run side by side.
    environment = {**os.environ, "OMP_THREAD_LIMIT": "1"}
    try:
        done = subprocess.run(
            command, input=picture.getvalue(), capture_output=True, env=environment, timeout=_MOST_SECONDS
        )
    except subprocess.TimeoutExpired as error:
        raise TesseractError(f"it took more than {_MOST_SECONDS} seconds") from error
    except OSError as error:
        raise TesseractError(error.strerror) from error
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise TesseractError(said or f"its exit status was {done.returncode}")
    return done.stdout


def _properties(title: str | None) -> dict[str, list[float]]:
    """hOCR writes them as `bbox 1 2 3 4; x_wconf 96`."""
    return {
        name: [float(number) for number in numbers.split()]
        for name, numbers in re.findall(r"(\w+)((?: -?\d[\d.]*(?:e[-+]\d+)?)+)", title or "")
    }


def _word(text: str, word: dict[str, list[float]], line: dict[str, list[float]]) -> Recognised:
    box, line_box = Box(*word["bbox"]), Box(*line["bbox"])
    slope, offset = line.get("baseline", (0, 0))
    baseline = line_box.bottom + offset + slope * line_box.width / 2
    return Recognised(text, box, baseline, line.get("x_size", [line_box.height])[0], word["x_wconf"][0])
