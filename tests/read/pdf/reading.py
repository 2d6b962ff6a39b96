import io

import pypdf

from ratebook.document import Table, accept, formatting_as_marks, reject
from ratebook.document.walk import block_text, paragraphs, plain_text
from ratebook.read.pdf import read_pdf
from tests.drawing import pdf


def read(*sheets):
    return read_pdf(pdf(*sheets), "test.pdf")


def words(document):
    return " ".join(plain_text(document).split())


def sides(*sheets):
    """The old and the new wording."""
    marked = formatting_as_marks(read(*sheets))
    return words(reject(marked)), words(accept(marked))


def texts(document):
    return [block_text(block) for block in document.blocks]


def grids(document):
    tables = (block for block in document.blocks if isinstance(block, Table))
    return [[line.split("\t") for line in block_text(table).split("\n")] for table in tables]


def asides(document, kind):
    return [aside.text for aside in document.aside if aside.kind == kind]


def spans(document):
    return [span for line in paragraphs(document.blocks) for span in (*line.label, *line.content)]


def edited(data, change):
    """The PDF after `change` has had its way with a pypdf writer."""
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(data))
    change(writer)
    writer.write(output := io.BytesIO())
    return output.getvalue()


def pdf_object(source):
    """A pypdf object from PDF syntax."""
    return pypdf.generic.read_object(io.BytesIO(source.encode("latin-1") + b" "), None)
