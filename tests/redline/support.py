"""Small documents written as text, and redlines read back as text."""

from itertools import groupby

from ratebook.document import Document, Mark, Note, Paragraph, Role, Row, RowRole, Span, Table, accept, reject
from ratebook.document.canonical import canonical
from ratebook.redline import redline, summarize
from tests.strategies import cell, line

BRACKETS = {
    Mark.NONE: "{}",
    Mark.DELETED: "[-{}-]",
    Mark.INSERTED: "[+{}+]",
    Mark.MOVED_FROM: "[<{}<]",
    Mark.MOVED_TO: "[>{}>]",
}


def document(*blocks, **options):
    return Document(tuple(line(block) if isinstance(block, str) else block for block in blocks), **options)


def labelled(label, text, role=Role.ITEM, level=1, id=""):
    return Paragraph((Span(text),), role, level, (Span(label),), id=id)


def heading(label, text, id=""):
    return labelled(label, text, Role.HEADING, id=id)


def title(label, text, id=""):
    return labelled(label, text, Role.TITLE, 0, id)


def table(head, *rows):
    def row(text, role):
        return Row(tuple(cell(part.strip()) for part in text.split("|")), role)

    return Table((row(head, RowRole.HEAD), *(row(text, RowRole.BODY) for text in rows)))


def marked(old, new):
    """The redline, after checking both laws."""
    result = redline(old, new)
    assert canonical(reject(result)) == canonical(old)
    assert canonical(accept(result)) == canonical(new)
    return result


def shown(old, new):
    """Each paragraph and row of the redline, with its marks in brackets."""
    return lines(marked(old, new).blocks)


def changed_line(old, new):
    (only,) = shown(document(old), document(new))
    return only


def entries(old, new):
    return summarize(marked(old, new), old, new).entries


def lines(blocks):
    found = []
    for block in blocks:
        if isinstance(block, Table):
            found += [" | ".join(" ".join(lines(c.blocks)) for c in row.cells) for row in block.rows]
        else:
            found.append(f"{_bracketed(block.label)} {_bracketed(block.content)}".strip())
    return found


def _bracketed(pieces):
    def text(piece):
        return f"^({' '.join(lines(piece.body))})" if isinstance(piece, Note) else piece.text

    runs = groupby(pieces, lambda piece: piece.mark)
    return "".join(BRACKETS[mark].format("".join(map(text, run))) for mark, run in runs)
