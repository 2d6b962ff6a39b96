from ratebook.document import Cell, Document, Paragraph, Row, Span, Table
from ratebook.read import read_data
from ratebook.verify import Subject, verify_documents
from tests.drawing import Sheet, pdf


def subject(name, content):
    """Markdown from a string, a PDF from sheets, or a document that stands for a Word file."""
    if content is None:
        return None
    if isinstance(content, Document):
        return Subject(f"{name}.docx", content)
    if isinstance(content, str):
        return Subject(f"{name}.md", read_data(content.encode(), f"{name}.md"))
    sheets = [content] if isinstance(content, Sheet) else content
    return Subject(f"{name}.pdf", read_data(pdf(*sheets), f"{name}.pdf"))


def check(redline, old, new):
    return verify_documents(subject("marked", redline), subject("old", old), subject("new", new))


def errors(redline, old, new):
    findings = check(redline, old, new).findings
    return [(f.code, f.expected, f.found) for f in findings if f.severity == "error"]


def styled(markdown):
    """Markdown taken for a file that shows all its formatting."""
    return read_data(markdown.encode(), "styled.md")


def table(*rows):
    def cell(content):
        return content if isinstance(content, Cell) else Cell((Paragraph((Span(content),)),))

    return Document((Table(tuple(Row(tuple(map(cell, row))) for row in rows)),))
