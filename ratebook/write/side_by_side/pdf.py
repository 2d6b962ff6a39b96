"""The pairs of pages as one PDF: the list of changes, then each pair on a sheet, its text still text."""

import io
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass

import pypdfium2
from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    Fit,
    FloatObject,
    NameObject,
    PdfObject,
)

from ratebook.document import Mark
from ratebook.document.design import Design
from ratebook.read.pdf.file import opened
from ratebook.redline import Entry, Kind, Summary
from ratebook.write.pdf import page_pdf
from ratebook.write.side_by_side.spreads import Highlight, Leaf, PdfVersion, Spread
from ratebook.write.summary.tables import section_text, shortened, subject
from ratebook.write.templating import environment

# In points.
_GUTTER = 40  # outside each page, for the numbers of the changes
_SPINE = 12
_HEAD = 28
_FOOT = 10
_HEADROOM = 60  # shown above a change that a bookmark leads to
_NUMBER_SIZE = 8
_DIGIT_WIDTH = 0.556  # of Helvetica, in ems

_LONGEST_TITLE = 50  # characters of each version in a bookmark
_TINTS = {
    Mark.DELETED: "1 .80 .80",
    Mark.INSERTED: ".78 .88 1",
    Mark.MOVED_FROM: ".80 .94 .82",
    Mark.MOVED_TO: ".80 .94 .82",
}
_INKS = {
    Mark.DELETED: ".70 .08 .11",
    Mark.INSERTED: ".04 .27 .70",
    Mark.MOVED_FROM: ".04 .42 .21",
    Mark.MOVED_TO: ".04 .42 .21",
}


@dataclass(frozen=True, slots=True)
class _Place:
    """Where a change is first shown."""

    sheet: int  # counted from 1 among all the pairs, also if some are left out
    top: float
    old_page: int | None
    new_page: int | None


def write_side_by_side(
    old: PdfVersion,
    new: PdfVersion,
    spreads: Sequence[Spread],
    summary: Summary,
    *,
    changed_only: bool = False,
) -> bytes:
    places = _places(spreads)
    title = f"{summary.old} to {summary.new}, side by side"
    writer = PdfWriter()
    writer.append(
        io.BytesIO(page_pdf(_listing(summary, places, changed_only), title, Design())), import_outline=False
    )
    listed = list(writer.pages)
    sources = [PdfReader(io.BytesIO(_flattened(version))) for version in (old, new)]
    sheets = {
        number: _add_sheet(writer, spread, number, (old.name, new.name), sources)
        for number, spread in enumerate(spreads, start=1)
        if spread.is_changed or not changed_only
    }
    for page in listed:
        _lead_links_to(sheets, page)
    writer.add_outline_item(title="List of changes", page_number=listed[0])
    for entry in summary.entries:
        if place := places.get(entry.number):
            top = float(sheets[place.sheet].mediabox.height) - _HEAD - place.top + _HEADROOM
            writer.add_outline_item(
                title=_bookmark(entry), page_number=sheets[place.sheet], fit=Fit.fit_horizontally(top)
            )
    writer.page_mode = "/UseOutlines"
    writer.add_metadata({"/Title": title, "/Producer": "ratebook"})
    writer.write(output := io.BytesIO())
    return output.getvalue()


def _places(spreads: Sequence[Spread]) -> dict[int, _Place]:
    firsts: defaultdict[int, dict[bool, tuple[int, float, int]]] = defaultdict(dict)
    for sheet, spread in enumerate(spreads, start=1):
        for is_new, leaf in ((False, spread.old), (True, spread.new)):
            for highlight in leaf.highlights if leaf else ():
                for number in highlight.numbers:
                    firsts[number].setdefault(is_new, (sheet, highlight.box[1], leaf.number if leaf else 0))
    return {
        number: _Place(
            *(sides.get(True) or sides[False])[:2],
            *(sides[s][2] if s in sides else None for s in (False, True)),
        )
        for number, sides in firsts.items()
    }


def _listing(summary: Summary, places: dict[int, _Place], changed_only: bool) -> str:
    rates = [entry for entry in summary.entries if entry.change.kind in (Kind.INCREASE, Kind.REDUCTION)]
    others = [entry for entry in summary.entries if entry.change.kind not in (Kind.INCREASE, Kind.REDUCTION)]
    return environment(None).markup(
        "pdf/changes.html",
        summary=summary,
        rates=rates,
        others=others,
        places=places,
        changed_only=changed_only,
        section_text=section_text,
        shortened=shortened,
        subject=subject,
    )


def _lead_links_to(sheets: dict[int, PageObject], page: PageObject) -> None:
    """Each link of the list is the number of a sheet."""
    for reference in page.annotations or ():
        link = reference.get_object()
        link[NameObject("/Dest")] = ArrayObject(
            [sheets[int(link["/Contents"])].indirect_reference, NameObject("/Fit")]
        )


def _bookmark(entry: Entry) -> str:
    change = entry.change
    texts = (" ".join(text.split()) for text in dict.fromkeys((change.old, change.new)) if text)
    words = " → ".join(text if len(text) <= _LONGEST_TITLE else text[:_LONGEST_TITLE] + "…" for text in texts)
    return f"{entry.number}. {change.kind.caption}: {words}".removesuffix(": ")


def _flattened(version: PdfVersion) -> bytes:
    """Mended and unlocked by PDFium, with its stamps and filled-in fields made part of its pages."""
    with opened(version.data, version.name) as pdf:
        for index in range(len(pdf)):
            with closing(pdf[index]) as page:
                pypdfium2.raw.FPDFPage_Flatten(page, pypdfium2.raw.FLAT_NORMALDISPLAY)
        pdf.save(output := io.BytesIO(), flags=pypdfium2.raw.FPDF_REMOVE_SECURITY)
    return output.getvalue()


def _add_sheet(
    writer: PdfWriter, spread: Spread, number: int, names: tuple[str, str], sources: Sequence[PdfReader]
) -> PageObject:
    leaves = (spread.old, spread.new)
    model = spread.old or spread.new
    assert model
    sizes = [((leaf or model).width, (leaf or model).height) for leaf in leaves]
    width, top = 2 * _GUTTER + _SPINE + sizes[0][0] + sizes[1][0], max(h for _, h in sizes) + _FOOT
    sheet = writer.add_blank_page(width, top + _HEAD)
    forms, drawing = {}, [_text(f"Pair {number}", width - _GUTTER - 8, top + 10, 10)]
    for side, (leaf, (wide, high)) in enumerate(zip(leaves, sizes, strict=True)):
        left, caption = _GUTTER + side * (sizes[0][0] + _SPINE), f"{('Old', 'New')[side]}: {names[side]}"
        drawing += [_text(f"{caption}, page {leaf.number}" if leaf else caption, left, top + 10, 10)]
        drawing += [f"q 1 0 0 1 {left:.2f} {top - high:.2f} cm"]
        if leaf:
            forms[f"/Page{side}"] = _as_form(writer, sources[side].pages[leaf.number - 1])
            drawing += [f"/Page{side} Do", *(_highlight(found, high) for found in leaf.highlights)]
            drawing += _numbers(leaf, is_new=bool(side))
        else:
            drawing += [
                f".95 g 0 0 {wide:.2f} {high:.2f} re f",
                _text("No such page in this version", 36, high / 2, 12),
            ]
        drawing += [f".6 G .5 w 0 0 {wide:.2f} {high:.2f} re S Q"]
    font = {
        "/Type": "/Font",
        "/Subtype": "/Type1",
        "/BaseFont": "/Helvetica",
        "/Encoding": "/WinAnsiEncoding",
    }
    resources = {"/XObject": forms, "/Font": {"/Label": font}, "/ExtGState": {"/Tint": {"/BM": "/Multiply"}}}
    sheet[NameObject("/Resources")] = _object(resources)
    sheet[NameObject("/Contents")] = _stream(writer, "\n".join(drawing).encode("ascii"), {})
    return sheet


def _as_form(writer: PdfWriter, page: PageObject) -> PdfObject:
    """The page as it is displayed, with its lower left corner at the origin."""
    boxes = [
        (sorted(map(float, box[::2])), sorted(map(float, box[1::2]))) for box in (page.mediabox, page.cropbox)
    ]
    left, bottom = (max(box[axis][0] for box in boxes) for axis in (0, 1))
    right, top = (min(box[axis][1] for box in boxes) for axis in (0, 1))
    matrix = {
        90: (0, -1, 1, 0, -bottom, right),
        180: (-1, 0, 0, -1, right, top),
        270: (0, 1, -1, 0, top, -left),
    }.get(page.rotation % 360, (1, 0, 0, 1, -left, -bottom))
    entries: dict[str, object] = {
        "/Type": "/XObject",
        "/Subtype": "/Form",
        "/BBox": (left, bottom, right, top),
        "/Matrix": matrix,
    }
    entries |= {key: page.raw_get(key).clone(writer) for key in ("/Resources", "/Group") if key in page}
    contents = page.get_contents()
    return _stream(writer, b"" if contents is None else contents.get_data(), entries)


def _highlight(highlight: Highlight, page_height: float) -> str:
    """A tint; and, so that it reads without colour, a line through what went or under what came."""
    left, top, right, bottom = highlight.box
    low, mark = page_height - bottom - 1, highlight.mark
    level = low if mark.in_new else page_height - (top + bottom) / 2 - 0.5
    levels = (level,) if mark in (Mark.INSERTED, Mark.DELETED) else (level - 0.8, level + 0.8)
    lines = " ".join(f"{left:.2f} {y:.2f} m {right:.2f} {y:.2f} l" for y in levels)
    tint = f"{_TINTS[mark]} rg {left - 1:.2f} {low:.2f} {right - left + 2:.2f} {bottom - top + 2:.2f} re f"
    return f"q /Tint gs {tint} {_INKS[mark]} RG .5 w {lines} S Q"


def _numbers(leaf: Leaf, *, is_new: bool) -> Iterator[str]:
    """The number of each change, beside the line where it begins on this page."""
    lines: list[tuple[float, list[int]]] = []
    seen: set[int] = set()
    for highlight in sorted(leaf.highlights, key=lambda found: found.box[3]):
        if fresh := [number for number in highlight.numbers if number not in seen]:
            seen.update(fresh)
            if not lines or highlight.box[3] - lines[-1][0] >= _NUMBER_SIZE:
                lines.append((highlight.box[3], []))
            lines[-1][1].extend(fresh)
    for bottom, numbers in lines:
        first, last = min(numbers), max(numbers)
        between = "–" if last - first + 1 == len(numbers) else ", " if len(numbers) == 2 else "…"
        label = f"{first}{between}{last}" if last > first else str(first)
        left = leaf.width + 4 if is_new else -4 - len(label) * _DIGIT_WIDTH * _NUMBER_SIZE
        yield _text(label, left, leaf.height - bottom + 2, _NUMBER_SIZE)


def _text(words: str, left: float, baseline: float, size: int) -> str:
    codes = words.encode("cp1252", "replace").hex()
    return f"q 0 g BT /Label {size} Tf {left:.2f} {baseline:.2f} Td <{codes}> Tj ET Q"


def _stream(writer: PdfWriter, data: bytes, entries: dict[str, object]) -> PdfObject:
    stream = DecodedStreamObject()
    stream.set_data(data)
    stream.update({NameObject(key): _object(entry) for key, entry in entries.items()})
    return writer._add_object(stream.flate_encode())  # pypdf has no public way to add a stream


def _object(plain: object) -> PdfObject:
    if isinstance(plain, PdfObject):
        return plain
    if isinstance(plain, dict):
        return DictionaryObject({NameObject(key): _object(entry) for key, entry in plain.items()})
    if isinstance(plain, tuple):
        return ArrayObject(map(FloatObject, plain))
    return NameObject(plain)
