"""Read PDF, Word and text files into the document model."""

import codecs
from pathlib import Path

from ratebook.document import Document
from ratebook.errors import InputError
from ratebook.files import decode_text, read_bytes

__all__ = ["read_data", "read_document"]

_PDF, _WORD, _TEXT = "a PDF file", "a Word file", "plain text"
_PROMISED = {".pdf": _PDF, ".docx": _WORD, ".doc": _WORD, ".md": _TEXT, ".txt": _TEXT}

# Word 97 files and password-protected Office files share this container.
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_ENCRYPTED_STREAM = "EncryptedPackage".encode("utf-16-le")
_PICTURES = (b"\x89PNG\r\n", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF87a", b"GIF89a")


def read_document(path: str | Path) -> Document:
    """The document in a PDF, DOCX, Markdown or text file. Its bytes decide, and its extension must agree."""
    return read_data(read_bytes(Path(path)), str(path))


def read_data(data: bytes, name: str, *, read_pictures: bool = True) -> Document:
    """As `read_document`, for the bytes of a file. `read_pictures` has OCR read a PDF's pictures of text."""
    if not data:
        raise InputError(f"{name} is empty.")
    _refuse_other_formats(data, name)
    suffix = Path(name).suffix.lower()
    promised = _PROMISED.get(suffix)
    kind = _kind(data, promised)
    if promised not in (None, kind):
        found = "it is truncated, damaged or something else" if kind is _TEXT else f"it is {kind}: rename it"
        raise InputError(f"{name} is not {promised}, though its name ends in {suffix}; {found}.")

    if kind is _PDF:
        from ratebook.read.pdf import read_pdf

        return read_pdf(data, name, read_pictures=read_pictures)
    if kind is _WORD:
        from ratebook.read.docx import read_docx

        return read_docx(data, name)

    from ratebook.read.text import read_text

    text = decode_text(data, name)
    if not text.strip():
        raise InputError(f"{name} is empty.")
    return read_text(text, name)


def _kind(data: bytes, promised: str | None) -> str:
    if data.startswith(b"PK\x03\x04"):
        return _WORD
    # Mail gateways put lines before a PDF's header, and viewers allow 1 KB of them.
    if data.startswith(b"%PDF-") or (promised is not _TEXT and b"%PDF-" in data[:1024]):
        return _PDF
    return _TEXT


def _refuse_other_formats(data: bytes, name: str) -> None:
    if data.startswith(_COMPOUND_FILE):
        if _ENCRYPTED_STREAM in data:
            raise InputError(f"{name} is encrypted: remove its password in Word and save it again.")
        raise InputError(f"{name} is in the old .doc format: open it in Word and save it as .docx.")
    if data.startswith(b"{\\rtf"):
        raise InputError(f"{name} is in Rich Text Format: open it in Word and save it as .docx.")
    if data.startswith(_PICTURES):
        raise InputError(f"{name} is a picture, not a document: run OCR on it to get a PDF with text.")
    start = data[:200].removeprefix(codecs.BOM_UTF8).lstrip().lower()
    if start.startswith((b"<!doctype html", b"<html")):
        raise InputError(f"{name} is a web page, not a PDF, Word or text file: download or save it as one.")
