"""Pictures, set in the line of text."""

import hashlib
import io
from collections.abc import Callable

from lxml import etree

from ratebook.document import Picture
from ratebook.ooxml.building import add, legal
from ratebook.ooxml.markup import NAMESPACES, Element
from ratebook.ooxml.package_writer import IMAGE_TYPES

_EMU_PER_POINT = 12_700
_TALLEST = 600  # points
_POINTS_PER_PIXEL = 0.75
_UNKNOWN_SIZE = (144.0, 72.0)
_DRAWINGML = "http://schemas.openxmlformats.org/drawingml/2006"
_INLINE = (
    '<wp:inline distL="0" distR="0"'
    f' xmlns:wp="{_DRAWINGML}/wordprocessingDrawing" xmlns:a="{_DRAWINGML}/main"'
    f' xmlns:pic="{_DRAWINGML}/picture" xmlns:r="{NAMESPACES["r"]}">'
    '<wp:extent cx="{width}" cy="{height}"/><wp:docPr id="{number}" name="{name}"/>'
    f'<a:graphic><a:graphicData uri="{_DRAWINGML}/picture"><pic:pic>'
    '<pic:nvPicPr><pic:cNvPr id="0" name="{name}"/><pic:cNvPicPr/></pic:nvPicPr>'
    '<pic:blipFill><a:blip r:embed="{link}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
    '<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'
    '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>'
    "</pic:pic></a:graphicData></a:graphic></wp:inline>"
)


class Pictures:
    def __init__(self, add_image: Callable[[bytes, str], str]) -> None:
        self._add_image = add_image  # stores an image of a media type, and gives the id of the link to it
        self._count = 0
        # Where the image stands for something else, such as an embedded object: that thing's digest.
        self.digests: dict[tuple[str, str], str] = {}

    def add(self, run: Element, picture: Picture, widest: float) -> None:
        """Add the picture to the run, no wider than `widest` points."""
        data, media_type = picture.data, picture.media_type
        width, height = picture.size or _natural_size(data)
        if not data or media_type not in IMAGE_TYPES:
            data, media_type = _as_png(picture, width, height), "image/png"
        scale = min(1, widest / max(width, 1), _TALLEST / max(height, 1)) * _EMU_PER_POINT
        self._count += 1
        name = f"Picture {self._count}"
        inline = etree.fromstring(
            _INLINE.format(
                width=max(round(width * scale), 1),
                height=max(round(height * scale), 1),
                number=self._count,
                name=name,
                link=self._add_image(data, media_type),
            )
        )
        if picture.description:
            inline[1].set("descr", legal(picture.description))
        add(run, "w:drawing").append(inline)
        if (printed := hashlib.sha256(data).hexdigest()) != picture.digest:
            self.digests[name, printed] = picture.digest


def _natural_size(data: bytes) -> tuple[float, float]:
    from PIL import Image

    try:
        with Image.open(io.BytesIO(data)) as image:
            return image.width * _POINTS_PER_PIXEL, image.height * _POINTS_PER_PIXEL
    except (OSError, Image.DecompressionBombError):
        return _UNKNOWN_SIZE


def _as_png(picture: Picture, width: float, height: float) -> bytes:
    """A picture of a kind that Word does not show, converted; failing that, a box with its description."""
    from PIL import Image, ImageDraw

    try:
        image = Image.open(io.BytesIO(picture.data)).convert("RGBA")
    except (OSError, Image.DecompressionBombError):
        size = (round(min(max(width, 2), _TALLEST)), round(min(max(height, 2), _TALLEST)))
        image = Image.new("L", size, "white")
        pen = ImageDraw.Draw(image)
        pen.rectangle((0, 0, size[0] - 1, size[1] - 1), outline="gray")
        pen.text((4, 4), (picture.description or "Picture").encode("ascii", "replace").decode(), fill="black")
    output = io.BytesIO()
    image.save(output, "PNG")
    return output.getvalue()
