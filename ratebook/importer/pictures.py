"""A document's pictures as files of the cycle."""

import io
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ratebook.document import Block, Document, Origin, Paragraph, Picture
from ratebook.document.printed import Sides
from ratebook.findings import Finding
from ratebook.importer.draft import Draft
from ratebook.importer.markup import glued
from ratebook.inference.recognition import Recognition

if TYPE_CHECKING:
    from PIL.Image import Image

_FOLDER = "pictures"
_SMALLEST = 12.0  # points: anything less is a bullet or an ornament
_NEAR_ENOUGH = 0.03  # of the width


def with_pictures(document: Document) -> Document:
    """A PDF's pictures in its body, where they stand. One that recurs is a logo or a background."""
    asides = [aside for aside in document.aside if aside.kind == "picture" and aside.content]
    uses = Counter(aside.content[0].picture for aside in asides)
    scans, blocks, placed = Recognition(document), list(document.blocks), set()
    for aside in asides:
        span, box = aside.content[0], aside.origin.box
        if not span.picture or not box or uses[span.picture] > 1 or scans.covers(aside.origin):
            continue
        size = (box[2] - box[0], box[3] - box[1])
        if min(size) < _SMALLEST or not (data := span.picture.data or _drawn(document, aside.origin)):
            continue
        place = _place(blocks, aside.origin.page, box)
        level = next((block.level for block in blocks[:place][::-1] if isinstance(block, Paragraph)), 0)
        shown = replace(span, picture=replace(span.picture, data=data, size=size))
        blocks.insert(place, Paragraph((shown,), level=level, origin=aside.origin))
        placed.add(id(aside))
    rest = tuple(aside for aside in document.aside if id(aside) not in placed)
    return replace(document, blocks=tuple(blocks), aside=rest)


def picture_source(picture: Picture, draft: Draft, stem: str, block: int) -> str:
    """Save the picture, and give the Markdown that prints it. One that cannot print is saved and reported."""
    if picture.digest not in draft.picture_files:
        own_suffix = picture.media_type.rpartition("/")[2].removeprefix("x-")
        data, suffix = _printable(picture) or (picture.data, own_suffix if own_suffix.isalnum() else "bin")
        name = f"{_FOLDER}/{stem}_{len(draft.picture_files) + 1}.{suffix}"
        draft.picture_files[picture.digest] = (name, data)
    name, data = draft.picture_files[picture.digest]
    if not can_print(picture):
        draft.unprinted.setdefault(picture.digest, []).append(block)
        return ""
    draft.made["pictures"] += 1
    description = " ".join(picture.description.replace('"', "”").replace("|", "/").split())
    return glued(f'![]({name} "{description}")' if description else f"![]({name})")


def unprinted_pictures(draft: Draft) -> Iterator[Finding]:
    for digest, (first, *others) in draft.unprinted.items():
        name, data = draft.picture_files[digest]
        places = f", here and in {len(others)} more places" if others else ""
        yield Finding(
            "import-difference",
            f"the import lost a picture or object that a cycle cannot print{places}",
            draft.subject.blocks[first].origin,
            section=draft.subject.section(first),
            expected="[picture]",
            found="",
            help=f"it is saved as {name}: " * bool(data)
            + "convert it to PNG, and print it with ![](file.png)",
        )


def _place(blocks: Sequence[Block], page: int, box: Sides) -> int:
    """Beside the nearest block in its own column of the page."""
    neighbours = [
        (max(other[1] - box[3], box[1] - other[3], 0), index + (other[1] < box[1]))
        for index, block in enumerate(blocks)
        if block.origin.page == page
        and (other := block.origin.box)
        and other[0] < box[2]
        and box[0] < other[2]
    ]
    return min(neighbours)[1] if neighbours else sum(block.origin.page <= page for block in blocks)


def _drawn(document: Document, origin: Origin) -> bytes:
    if not document.printed or not origin.box:
        return b""
    document.printed.pixels(origin.page, origin.box).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def can_print(picture: Picture) -> bool:
    return _opened(picture) is not None


def _opened(picture: Picture) -> "Image | None":
    from PIL import Image

    try:
        image = Image.open(io.BytesIO(picture.data), formats=("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP"))
        image.load()
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
    return image


def _printable(picture: Picture) -> tuple[bytes, str] | None:
    """As PNG or JPEG. The file's resolution gives its size in the book, so it is set to keep that size."""
    if (image := _opened(picture)) is None:
        return None
    own = image.info.get("dpi", (0, 0))[0] or 96
    wanted = 72 * image.width / picture.size[0] if picture.size and picture.size[0] else own
    is_jpeg = image.format == "JPEG"
    if image.format in ("PNG", "JPEG") and abs(wanted - own) <= _NEAR_ENOUGH * own:
        return picture.data, "jpg" if is_jpeg else "png"
    file = io.BytesIO()
    if is_jpeg:
        image.save(file, "JPEG", quality="keep", dpi=(round(wanted),) * 2)
    else:
        image.convert("RGBA" if "A" in image.mode or "transparency" in image.info else "RGB").save(
            file, "PNG", dpi=(wanted,) * 2
        )
    return file.getvalue(), "jpg" if is_jpeg else "png"
