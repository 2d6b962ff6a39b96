"""The settings of cycle.yaml that decide how a cycle looks: typeface, logo, letterhead and Word styles."""

import io
import re
from dataclasses import replace

from ratebook.calc.problems import CalcError, Snippet
from ratebook.document import PICTURE_TEXT, Span
from ratebook.document.design import FIGURE_ENDS, INSTALLED, PACKAGED, Design, Typeface
from ratebook.errors import InputError
from ratebook.files import open_zip
from ratebook.sources.cycle import Cycle
from ratebook.sources.log import Log
from ratebook.sources.pictures import fitted, read_picture
from ratebook.sources.quotes import curled
from ratebook.sources.schema import FONT_STYLES
from ratebook.sources.yaml_tree import Fields

_LOGO_ROOM = (200.0, 64.0)  # points
_NARROWEST = 0.9  # a narrower face is not enlarged further, or its lines would touch
_SPECIMEN = (
    "The Customer shall pay each month the charges of this rate schedule, at $1.25 for every kilowatt."
)
_SPECIMEN_IN_TIMES = 38.85  # ems


def is_typeset(cycle: Cycle) -> bool:
    return cycle.fields.text("typography").lower() == "typeset"


def printed_field(cycle: Cycle, key: str) -> str:
    """A setting that prints as it stands, such as the publisher in a running head."""
    return curled(cycle.fields.text(key)) if is_typeset(cycle) else cycle.fields.text(key)


def read_design(cycle: Cycle, log: Log) -> Design:
    design = Design(INSTALLED, cycle.fields.text("language") or "en", marks_continued=is_typeset(cycle))
    if "typeface" in cycle.fields:
        with log.catching(cycle.fields["typeface"].origin):
            design = replace(design, typeface=_typeface(cycle))
    if named := cycle.fields.snippet("word_styles"):
        with log.catching(named.origin):
            design = replace(design, word_styles=_word_file(cycle, named))
    return design


def read_logo(cycle: Cycle, log: Log) -> Span | None:
    if named := cycle.fields.snippet("logo"):
        with log.catching(named.origin):
            _required(cycle, named)
            picture = fitted(read_picture(cycle, named.text), _LOGO_ROOM)
            words = f"Logo of {publisher}" if (publisher := cycle.fields.text("publisher")) else "Logo"
            return Span(PICTURE_TEXT, origin=named.origin, picture=replace(picture, description=words))
    return None


def letterhead_lines(cycle: Cycle) -> tuple[str, ...]:
    lines = (line for entry in cycle.fields.snippets("letterhead") for line in entry.text.splitlines())
    typed = (" ".join(line.split()) for line in lines if line.strip())
    return tuple(map(curled, typed) if is_typeset(cycle) else typed)


def _required(cycle: Cycle, named: Snippet) -> bytes:
    file = cycle.read(named.text)
    if file is None:
        raise CalcError(
            "missing-file", f"there is no file `{named.text}` in the cycle's folder", named.origin
        )
    return file.data


def _word_file(cycle: Cycle, named: Snippet) -> bytes:
    data = _required(cycle, named)
    if not data.startswith(b"PK") or "word/styles.xml" not in open_zip(data, named.text).namelist():
        raise InputError(f"`{named.text}` is not a Word file with styles: save it as .docx or .dotx")
    return data


def _typeface(cycle: Cycle) -> Typeface:
    stated = cycle.fields["typeface"]
    if not isinstance(stated, Fields):
        return INSTALLED if cycle.fields.text("typeface").lower() == "installed" else PACKAGED
    files = [_required(cycle, stated.required(style)) for style in FONT_STYLES]
    regular, *_ = (
        _measured(file, stated.required(style)) for file, style in zip(files, FONT_STYLES, strict=True)
    )
    return replace(regular, files=tuple(files))


def _measured(file: bytes, named: Snippet) -> Typeface:
    from PIL import ImageFont

    size = 1000
    try:
        font = ImageFont.truetype(io.BytesIO(file), size, layout_engine=ImageFont.Layout.BASIC)
    except OSError as error:
        message = f"`{named.text}` is damaged, or is not a TTF or OTF font"
        raise CalcError("malformed-file", message, named.origin) from error
    width = sum(map(font.getlength, _SPECIMEN)) / size / _SPECIMEN_IN_TIMES
    name = re.sub(r"[^A-Za-z0-9 ]", "", font.getname()[0] or "") or "Own"
    ends = tuple(font.getlength(character) / size for character in FIGURE_ENDS)
    return Typeface(name, width=round(max(width, _NARROWEST), 2), figure_widths=ends)
