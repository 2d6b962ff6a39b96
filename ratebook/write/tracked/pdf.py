"""The PDF of a Word redline, in the file's own formatting."""

import io

from pypdf import PageObject, PdfReader, PdfWriter

from ratebook.write.libreoffice import BAR_COLOUR, print_to_pdf
from ratebook.write.tracked.printing import COLOURS, print_copy

_COLOUR_OPERATORS = (b"rg", b"RG")
_MARK_COLOURS = {tuple(bytes.fromhex(colour)) for colour in (BAR_COLOUR, *COLOURS.values())}


def print_tracked(program: str, data: bytes, file_name: str) -> bytes:
    """`program` is LibreOffice."""
    return print_to_pdf(program, print_copy(data, file_name))


def cut_and_closed(printed: bytes, *, changed_only: bool, closing: bytes) -> bytes:
    """The PDF, or its pages that have a mark, followed by those of `closing`."""
    if not changed_only and not closing:
        return printed
    reader = PdfReader(io.BytesIO(printed))
    writer = PdfWriter() if changed_only else PdfWriter(clone_from=reader)
    if changed_only:
        writer.append(reader, pages=[n for n, page in enumerate(reader.pages) if _is_marked(page)] or [0])
    if closing:
        writer.append(io.BytesIO(closing))
    writer.write(output := io.BytesIO())
    return output.getvalue()


def _is_marked(page: PageObject) -> bool:
    contents = page.get_contents()
    return contents is not None and any(
        operator in _COLOUR_OPERATORS and tuple(round(255 * part) for part in operands) in _MARK_COLOURS
        for operands, operator in contents.operations
    )
