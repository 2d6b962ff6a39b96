"""Open a PDF, or say in one sentence why it cannot be opened."""

import io
import logging
import re
import threading
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager

import pypdfium2

from ratebook.errors import InputError
from ratebook.files import MAX_PAGES

# PDFium may serve only one thread at a time, even for different files.
PDFIUM_LOCK = threading.RLock()

_ENCRYPTED = (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)
_MOST_NAMED = 6
_MOST_UNPACKED = 200 * 2**20  # bytes
_STREAM = re.compile(r"stream\r?\n")


@contextmanager
def opened(data: bytes, name: str) -> Iterator[pypdfium2.PdfDocument]:
    """The only way to PDFium. Close every page and bitmap before the block ends."""
    if not data:
        raise InputError(f"{name} is empty.")
    if b"%PDF-" not in data[:1024]:
        raise InputError(f"{name} is not a PDF file.")
    # PDFium would rebuild what it can of a file cut short, and the pages that were lost would go unnoticed.
    if b"%%EOF" not in data.rstrip(b"\0 \t\r\n")[-4096:]:
        raise InputError(f"{name} is truncated: its end is missing.")
    with PDFIUM_LOCK, closing(_open(data, name)) as pdf:
        if len(pdf) > MAX_PAGES:
            raise InputError(f"{name} has more than the limit of {MAX_PAGES:,} pages.")
        yield pdf


def refuse_wrapper(pdf: pypdfium2.PdfDocument, data: bytes, name: str) -> None:
    """A portfolio, or a form that only Acrobat lays out, has a page that stands in for its real content."""
    if pdf.get_formtype() == pypdfium2.raw.FORMTYPE_XFA_FULL:
        raise InputError(
            f"{name} is an XFA form, whose pages only Acrobat can lay out: print it to PDF there."
        )
    if pdf.count_attachments() and in_catalog(data, "/Collection"):
        files = attachment_names(pdf)
        listed = ", ".join(files[:_MOST_NAMED]) + (", …" if files[_MOST_NAMED:] else "")
        raise InputError(
            f"{name} is a PDF portfolio of {listed}: save its files, and give them one at a time."
        )


def attachment_names(pdf: pypdfium2.PdfDocument) -> list[str]:
    return [pdf.get_attachment(index).get_name() for index in range(pdf.count_attachments())]


def title_of(pdf: pypdfium2.PdfDocument) -> str:
    try:
        return str(pdf.get_metadata_value("Title"))
    except UnicodeError:
        return ""


def in_catalog(data: bytes, key: str) -> bool:
    """Whether the file's catalog has this entry, which PDFium does not tell. True if that cannot be told."""
    if not _may_name(data, key):
        return False
    import pypdf

    logging.getLogger("pypdf").addHandler(logging.NullHandler())  # or it complains on standard error
    try:
        return key in pypdf.PdfReader(io.BytesIO(data)).root_object
    except Exception:  # it fails in many ways on files that PDFium can read
        return True


def _may_name(data: bytes, key: str) -> bool:
    """A search of the bytes, and of the objects packed in them. To parse those can take seconds."""
    # Any letter of a name may be written as its code.
    name = re.compile("/" + "".join(f"(?:{c}|#(?i:{ord(c):x}))" for c in key[1:]))
    text = data.decode("latin-1")
    if name.search(text):
        return True
    room = _MOST_UNPACKED
    for packed in re.finditer("/ObjStm", text):
        stream = _STREAM.search(text, packed.end())
        if not stream or "/DecodeParms" in text[text.rfind(" obj", 0, packed.start()) + 1 : stream.start()]:
            return True
        inflater = zlib.decompressobj()
        try:
            objects = inflater.decompress(data[stream.end() : text.find("endstream", stream.end())], room)
        except zlib.error:  # encrypted, or packed in another way
            return True
        room -= len(objects)
        if not inflater.eof or room <= 0 or name.search(objects.decode("latin-1")):
            return True
    return False


def _open(data: bytes, name: str) -> pypdfium2.PdfDocument:
    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in _ENCRYPTED:
            raise InputError(f"{name} is encrypted: save a copy without the password.") from error
        raise InputError(f"{name} is damaged or has no pages.") from error
