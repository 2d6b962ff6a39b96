"""Open a PDF, or say in one sentence why it cannot be opened."""

import pypdfium2

from ratebook.errors import InputError
from ratebook.files import MAX_PAGES

_ENCRYPTED = (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)


def open_pdf(data: bytes, name: str) -> pypdfium2.PdfDocument:
    if not data:
        raise InputError(f"{name} is empty.")
    if b"%PDF-" not in data[:1024]:
        raise InputError(f"{name} is not a PDF file.")
    # PDFium would rebuild what it can of a file cut short, and the pages that were lost would go unnoticed.
    if b"%%EOF" not in data.rstrip(b"\0 \t\r\n")[-4096:]:
        raise InputError(f"{name} is truncated: its end is missing.")
    try:
        pdf = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in _ENCRYPTED:
            raise InputError(f"{name} is encrypted: save a copy without the password.") from error
        raise InputError(f"{name} is damaged or has no pages.") from error
    if len(pdf) > MAX_PAGES:
        pdf.close()
        raise InputError(f"{name} has more than the limit of {MAX_PAGES:,} pages.")
    return pdf
