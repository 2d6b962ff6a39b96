"""Load all that one page holds."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import pairwise
from math import dist

import pypdfium2

from ratebook.document import Style
from ratebook.read.pdf.extract.annotations import Annotations, take_annotations
from ratebook.read.pdf.extract.calls import Handle, address
from ratebook.read.pdf.extract.glyphs import GlyphRun, read_glyphs
from ratebook.read.pdf.extract.objects import PageObject, TextObject, page_objects, text_objects
from ratebook.read.pdf.extract.rendering import is_drawn
from ratebook.read.pdf.tolerances import HAIR, NARROWEST_GLYPH, OVERPRINT, TOUCHING


@dataclass(frozen=True, slots=True)
class Content:
    source: pypdfium2.PdfPage
    objects: list[PageObject]
    texts: list[tuple[TextObject, GlyphRun]]
    annotations: Annotations
    paper: tuple[float, float, float, float]
    rotation: int  # quarter turns clockwise, as displayed


@contextmanager
def page_content(pdf: pypdfium2.PdfDocument, index: int, has_layers: Callable[[], bool]) -> Iterator[Content]:
    """`has_layers` tells whether the file has optional content. It is asked only where that matters."""
    with closing(pdf[index]) as source:
        annotations = take_annotations(source)
        if not annotations.flattened:
            yield _load(source, annotations, has_layers)
            return
    with closing(pdf[index]) as source:
        yield _load(source, annotations, has_layers)


def _load(source: pypdfium2.PdfPage, annotations: Annotations, has_layers: Callable[[], bool]) -> Content:
    objects = page_objects(address(source.raw))
    switched_off = _switched_off(source, objects, has_layers)
    texts = text_objects(objects)
    for item in switched_off:
        if item.handle in texts:
            texts[item.handle].painted = False
    with closing(source.get_textpage()) as text_page:
        runs = read_glyphs(address(text_page.raw), texts)
    _restore_unreported(texts, runs)
    return Content(
        source,
        [item for item in objects if item not in switched_off],
        [(text, runs[key]) for key, text in texts.items() if key in runs],
        annotations,
        source.get_bbox(),
        source.get_rotation() // 90,
    )


def _switched_off(
    page: pypdfium2.PdfPage, objects: list[PageObject], has_layers: Callable[[], bool]
) -> set[PageObject]:
    """The objects of hidden layers. PDFium does not say whether a layer is on, so each is drawn alone.

    A form object or a picture may name its layer in its own dictionary, where PDFium does not show it.
    """
    layers: defaultdict[object, list[PageObject]] = defaultdict(list)
    for item in objects:
        is_image = item.kind == pypdfium2.raw.FPDF_PAGEOBJ_IMAGE
        if item.marking.layer is not None or ((item.form or is_image) and has_layers()):
            layers[item.marking.layer, item.form, is_image and item].append(item)
    hidden: set[PageObject] = set()
    for members in map(set, layers.values()):
        if not is_drawn(page, (item for item in objects if item not in members)):
            hidden |= members
    return hidden


def _restore_unreported(texts: dict[Handle, TextObject], runs: dict[Handle, GlyphRun]) -> None:
    """PDFium leaves out a space that is set on its own, and text that is printed again to look bold."""
    last: Handle | None = None
    for (key, text), (_, following) in pairwise([*texts.items(), (0, None)]):
        if key in runs or text is None:
            last = key
        elif last is not None:
            pen, before = text.source.matrix[4:], texts[last]
            if (
                0 < dist(pen, before.source.matrix[4:]) < OVERPRINT * before.size
                and text.source.bounds().area
            ):
                before.style |= Style.BOLD
            elif text.source.bounds().area < HAIR**2 and _ends_at(runs[last], before, pen):
                squeezed = following and dist(pen, following.source.matrix[4:]) < NARROWEST_GLYPH * text.size
                if not squeezed:
                    runs[last].text += " "
                    runs[last].sides += runs[last].sides[-4:]


def _ends_at(run: GlyphRun, text: TextObject, pen: tuple[float, ...]) -> bool:
    left, top, right, bottom = run.sides[-4:]
    reach = 2 * TOUCHING * text.size
    return (
        run.text[-1] != " "
        and left - reach < pen[0] < right + reach
        and bottom - reach < pen[1] < top + reach
    )
