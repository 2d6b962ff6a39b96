from ratebook.document import Table, accept, formatting_as_marks, reject
from ratebook.document.walk import block_text, plain_text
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
