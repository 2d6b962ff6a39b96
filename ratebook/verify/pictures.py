"""The pictures, drawings and embedded objects of a file, and whether two of them look alike."""

from __future__ import annotations

import io
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from ratebook.document import Origin, Picture, Style
from ratebook.verify import tolerances
from ratebook.verify.faults import origin_of
from ratebook.verify.pieces import DRAWN, Kind, Side
from ratebook.verify.reading import Reading

if TYPE_CHECKING:
    from PIL.Image import Image

_RASTERS = ("PNG", "JPEG", "GIF", "BMP", "TIFF")
_RASTER_SIGNATURES = (b"\x89PNG", b"\xff\xd8", b"GIF8", b"BM", b"II*", b"MM\0*")


@dataclass(eq=False)
class Shown:
    """A picture where it stands."""

    picture: Picture
    origin: Origin
    reading: Reading
    at: int | None = None  # among the letters of the body, in a file that is not printed
    is_drawing: bool = False  # lines and shapes on a printed page

    @cached_property
    def image(self) -> Image | None:
        """On white, without any clear margins. None if it cannot be drawn."""
        from PIL import Image

        if (drawn := self._drawn()) is None:
            return None
        drawn = drawn.convert("RGBA")
        drawn = drawn.crop(drawn.getchannel("A").point(lambda opacity: opacity // 128).getbbox())
        flat = Image.alpha_composite(Image.new("RGBA", drawn.size, "white"), drawn).convert("RGB")
        flat.thumbnail((2 * tolerances.COMPARED_SIDE,) * 2, Image.Resampling.LANCZOS)
        return flat

    @property
    def is_raster(self) -> bool:
        return self.picture.data.startswith(_RASTER_SIGNATURES)

    def _drawn(self) -> Image | None:
        from PIL import Image

        printed, box = self.reading.subject.document.printed, self.origin.box
        if printed and box:
            return (printed.pixels if self.is_drawing else printed.image)(self.origin.page, box)
        try:
            with Image.open(io.BytesIO(self.picture.data), formats=_RASTERS) as image:
                return image.convert("RGBA")
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
            return None

    @property
    def shape(self) -> float:
        """Its width over its height."""
        box = self.origin.box
        width, height = (box[2] - box[0], box[3] - box[1]) if box else self.picture.size or (0, 1)
        return width / max(height, 0.01)

    def has_shape_of(self, other: Shown) -> bool:
        return abs(self.shape - other.shape) <= tolerances.SAME_SHAPE * max(self.shape, other.shape)

    def difference(self, other: Shown) -> int | None:
        """The most, of 255, by which any spot differs."""
        from PIL import Image, ImageChops, ImageFilter, ImageOps

        if not (self.image and other.image):
            return None
        width, height = min(self.image.size, other.image.size)
        scale = min(tolerances.COMPARED_SIDE / max(width, height), 0.75)
        size = max(round(width * scale), 1), max(round(height * scale), 1)
        blur = ImageFilter.GaussianBlur(1)
        a, b = (own.resize(size, Image.Resampling.LANCZOS).filter(blur) for own in (self.image, other.image))
        difference = ImageChops.difference(a, b)
        return max((ImageOps.crop(difference, 2) if min(size) > 8 else difference).tobytes())

    def looks_like(self, other: Shown) -> bool:
        difference = self.difference(other)
        return difference is not None and difference <= tolerances.SAME_SHADE


def pictures_of(reading: Reading, side: Side) -> list[Shown]:
    """Those that this side of a file has."""
    subject = reading.subject
    heads = () if subject.is_printed else subject.furniture_of("running")  # a print's are only watermarks
    pieces = (*reading.pieces, *(piece for line in heads for piece in line))
    shown = [
        Shown(
            picture,
            origin_of([piece], subject),
            reading,
            reading.offsets[reading.index_of[piece]] if piece in reading.index_of else None,
        )
        for piece in pieces
        if piece.kind is Kind.PICTURE and (picture := piece.span.picture) and reading.keeps(piece)
    ]
    for aside in subject.document.aside:
        for span in aside.content if aside.kind in ("picture", "drawing") else ():
            is_marked = bool(span.style & DRAWN)
            if span.picture and (not is_marked or (Style.STRIKE in span.style) is (side is Side.OLD)):
                origin = replace(aside.origin, file=subject.name)
                shown.append(Shown(span.picture, origin, reading, None, aside.kind == "drawing"))
    return shown
