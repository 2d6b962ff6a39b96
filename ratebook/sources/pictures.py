"""The picture files of a cycle: PNG, JPEG and SVG."""

import hashlib
import io
import json
import re
from dataclasses import replace
from functools import lru_cache

from ratebook import fonts
from ratebook.calc.problems import CalcError
from ratebook.document import Picture
from ratebook.errors import InputError, did_you_mean
from ratebook.sources.cycle import Cycle
from ratebook.sources.storage import LOCK_FILE

PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")
LARGEST = (468.0, 520.0)  # points: what a tariff sheet holds under a heading and a caption

_MOST_PIXELS = 50_000_000
_SCREEN_DPI = 96  # of a file that states none
_SVG_PIXELS = 2400  # along the longer side: over 300 to the inch at the largest size
_JPEG_START, _JPEG_END = b"\xff\xd8\xff", b"\xff\xd9"  # a thumbnail inside the file has its own
_ORIENTATION = 0x0112  # the EXIF tag
_POINTS = {"in": 72.0, "cm": 72 / 2.54, "mm": 72 / 25.4, "pt": 1.0, "%": LARGEST[0] / 100}
_LENGTH = re.compile(rf"(\d{{1,4}}(?:\.\d+)?) ?({'|'.join(_POINTS)})", re.ASCII)


def read_picture(cycle: Cycle, path: str) -> Picture:
    """The picture at its own size, or the largest that fits. Raises `InputError` with what is wrong."""
    if not path.lower().endswith(PICTURE_SUFFIXES):
        raise InputError(f"`{path}` is not a PNG, JPEG or SVG file")
    file = cycle.read(path)
    if file is None:
        known = [name for each in cycle.lineage for name in cycle.storage.listing(each)]
        hint = did_you_mean(path, [name for name in known if name.lower().endswith(PICTURE_SUFFIXES)])
        raise InputError(f"there is no file `{path}` in the cycle's folder" + (f" ({hint})" if hint else ""))
    return fitted(_decoded(file.data, path), LARGEST)


def was_locked_as_text(cycle: Cycle, path: str) -> bool:
    """Whether the cycle has a lock that does not record this picture, and so was filed without it."""
    try:
        lock = cycle.storage.read(cycle.name, LOCK_FILE)
        return lock is not None and path not in json.loads(lock.data)["files"]
    except (InputError, ValueError, KeyError, TypeError, RecursionError):
        return False  # the check of the lock reports it


def parse_width(text: str) -> float:
    """`3in`, `7.5cm` or `50%` of the line, in points."""
    match = _LENGTH.fullmatch(text)
    if match is None or not float(match[1]):
        raise CalcError("malformed-value", f"`{text}` is not a width", help="write 3in, 7.5cm or 50%")
    return float(match[1]) * _POINTS[match[2]]


def fitted(picture: Picture, room: tuple[float, float], width: float | None = None) -> Picture:
    """The picture at this width, or else its own, but no larger than `room`."""
    assert picture.size
    across, down = picture.size
    scale = min((width or across) / across, room[0] / across, room[1] / down)
    return replace(picture, size=(max(round(across * scale, 2), 1.0), max(round(down * scale, 2), 1.0)))


@lru_cache(maxsize=32)
def _decoded(data: bytes, path: str) -> Picture:
    # Imported here: most cycles have no picture, and `check` should not wait for Pillow.
    from PIL import Image, ImageOps

    size = None
    if path.lower().endswith(".svg"):
        data, size = _drawn(data, path)
    try:
        image = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
        if image.width * image.height > _MOST_PIXELS:
            raise Image.DecompressionBombError
        _require_whole(data, is_png=image.format == "PNG")
        image.load()
        form, dpi = "PNG" if image.format == "PNG" else "JPEG", image.info.get("dpi", (0, 0))[0]
        across, down = image.size
        if image.getexif().get(_ORIENTATION, 1) != 1:  # which not every reader of Word files heeds
            upright, saved = ImageOps.exif_transpose(image), io.BytesIO()
            upright.save(saved, form, quality=95)
            data, (across, down) = saved.getvalue(), upright.size
    except Image.DecompressionBombError as error:
        raise InputError(f"`{path}` has over {_MOST_PIXELS // 10**6} million pixels") from error
    except (OSError, ValueError, SyntaxError) as error:
        raise InputError(f"`{path}` is damaged, or is not a PNG or JPEG picture") from error
    scale = 72 / (round(dpi) if dpi > 10 else _SCREEN_DPI)
    digest = hashlib.sha256(data).hexdigest()
    return Picture(digest, data, f"image/{form.lower()}", size or (across * scale, down * scale))


def _require_whole(data: bytes, *, is_png: bool) -> None:
    """Once WeasyPrint is loaded, Pillow fills in a file that was cut short, so its end is looked for here."""
    if not (b"IEND" in data if is_png else data.count(_JPEG_END) >= data.count(_JPEG_START)):
        raise ValueError("truncated")


def _drawn(svg: bytes, path: str) -> tuple[bytes, tuple[float, float]]:
    """An SVG drawing as a PNG, and its size. Every format then holds the same pixels, for `verify`."""
    from lxml import etree
    from resvg_py import svg_to_bytes

    try:
        root = etree.fromstring(svg, etree.XMLParser(resolve_entities="internal", no_network=True))  # type: ignore[arg-type]
    except etree.XMLSyntaxError as error:
        raise InputError(f"`{path}` is damaged, or is not an SVG drawing: {error.msg}") from error
    for element in root.iter("{*}image", "{*}feImage", "{*}use"):
        for name, address in element.items():
            if str(name).endswith("href") and not str(address).strip().startswith(("#", "data:image/")):
                raise InputError(f"`{path}` draws on another file, `{address[:80]!s}`: embed that in it")
    files = {str(file) for family in (fonts.SERIF, fonts.SYMBOLS) for file in family.paths()}
    sans = fonts.SYMBOLS.name
    try:
        png = svg_to_bytes(
            etree.tostring(root, encoding="unicode"),
            width=_SVG_PIXELS,
            height=_SVG_PIXELS,
            dpi=_SCREEN_DPI,
            skip_system_fonts=True,
            font_files=sorted(files),
            font_family=sans,
            serif_family=sans,  # also what stands in for a family that the drawing names
            sans_serif_family=sans,
            monospace_family=sans,
        )
    except ValueError as error:
        raise InputError(f"`{path}` is damaged, or is not an SVG drawing: {error}") from error
    across, down = (int.from_bytes(png[at : at + 4]) for at in (16, 20))  # in the PNG's header
    width = _stated_width(root.get("width", ""), root.get("viewBox", ""))
    return png, (width, width * down / across)


def _stated_width(width: str, view_box: str) -> float:
    """In points. A drawing that states none fills the line."""
    if _LENGTH.fullmatch(width) and not width.endswith("%"):
        return parse_width(width)
    for pixels in (width.removesuffix("px"), *view_box.replace(",", " ").split()[2:3]):
        if re.fullmatch(r"[1-9]\d*(\.\d+)?", pixels):
            return float(pixels) * 72 / _SCREEN_DPI
    return LARGEST[0]
