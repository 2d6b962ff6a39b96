"""Hypothesis strategies for documents, and for pairs of an old version and an edited one."""

from dataclasses import replace

from hypothesis import strategies as st

from ratebook.document import Cell, Document, Note, Paragraph, Role, Row, RowRole, Span, Style, Table

WORDS = (
    *("the", "of", "and", "rate", "charge", "customer", "demand", "energy", "monthly", "billing", "service"),
    *("capacity", "notice", "firm", "hourly", "credit", "reserve", "delivery", "applies", "exceeds", "PF-24"),
    *("II.B.1", "Customer’s", "R&D", "<net>", "ends.", "due,", "follows:"),
)
FIGURES = ("1.298", "1.540", "$1,234,567", "$1,284,567", "4.20", "-4.20", "(301)", "44.05%", "0.060", "75")
KEYS = ("October", "November", "December", "January", "February", "March", "April")
HEADS = ("Peak", "Off-peak", "Demand", "Tier", "Total")
STYLES = (Style.PLAIN,) * 5 + (Style.BOLD, Style.ITALIC)


def line(text, role=Role.BODY):
    return Paragraph((Span(text),), role)


def cell(text):
    return Cell((line(text),))


def _sentence(random, most=12):
    return " ".join(random.choice(WORDS + FIGURES) for _ in range(random.randint(1, most)))


def _paragraph(random, notes):
    role = random.choice((Role.BODY, Role.BODY, Role.BODY, Role.ITEM, Role.HEADING, Role.TITLE))
    if role in (Role.TITLE, Role.HEADING):
        label = random.choice(("PTP-12", "NT-12") if role is Role.TITLE else ("A.", "B.", "C."))
        return Paragraph((Span(_sentence(random, 4)),), role, int(role is Role.HEADING), (Span(label),))
    content = [Span(_sentence(random))]
    for _ in range(random.randint(0, 2)):
        content += [Span(" "), Span(_sentence(random), random.choice(STYLES))]
    if notes and random.random() < 0.2:
        content.append(Note((line(_sentence(random)),)))
    label = (Span(f"({random.randint(1, 4)})"),) if role is Role.ITEM else ()
    return Paragraph(tuple(content), role, 2 if label else 1, label)


def _table(random):
    heads = random.sample(HEADS, random.randint(1, 3))
    rows = [Row(tuple(map(cell, ("Month", *heads))), RowRole.HEAD)]
    for key in random.sample(KEYS, random.randint(1, 4)):
        rows.append(Row((cell(key), *(cell(random.choice(FIGURES)) for _ in heads))))
    return Table(tuple(rows))


def _block(random, notes, tables):
    return _table(random) if tables and random.random() < 0.2 else _paragraph(random, notes)


def _reworded(random, paragraph):
    content = list(paragraph.content)
    index = random.randrange(len(content))
    piece = content[index]
    if isinstance(piece, Note):
        content[index : index + 1] = random.choice(([], [Note((_reworded(random, piece.body[0]),))]))
    elif piece.text.strip() and random.random() < 0.2 and paragraph.role is Role.BODY:
        content[index] = replace(piece, style=random.choice(STYLES))
    elif piece.text.strip():
        words = piece.text.split()
        start = random.randint(0, len(words))
        words[start : start + random.randint(0, 3)] = _sentence(random, 3).split()[random.randint(0, 1) :]
        content[index] = replace(piece, text=" ".join(words) or "void")
    return replace(paragraph, content=tuple(content))


def _retabled(random, table):
    rows = list(table.rows)
    width = len(rows[0].cells)
    index, column = random.randrange(len(rows)), random.randrange(width)
    match random.randrange(6):
        case 0 if index and len(rows) > 2:
            del rows[index]
        case 1:
            figures = (cell(random.choice(FIGURES)) for _ in range(width - 1))
            rows.insert(index + 1, Row((cell(random.choice(KEYS)), *figures)))
        case 2 if column and width > 2:
            rows = [replace(row, cells=row.cells[:column] + row.cells[column + 1 :]) for row in rows]
        case 3 if width < 5:
            texts = [random.choice(HEADS), *(random.choice(FIGURES) for _ in rows[1:])]
            rows = [
                replace(row, cells=(*row.cells[: column + 1], cell(text), *row.cells[column + 1 :]))
                for row, text in zip(rows, texts, strict=True)
            ]
        case 4 if index:
            rows.append(rows.pop(index))
        case _:
            cells = list(rows[index].cells)
            cells[column] = cell(random.choice(FIGURES))
            rows[index] = replace(rows[index], cells=tuple(cells))
    return replace(table, rows=tuple(rows))


def _is_prose(block):
    return isinstance(block, Paragraph) and block.role in (Role.BODY, Role.ITEM)


def _edit(random, blocks, notes, tables):
    index = random.randrange(len(blocks))
    block = blocks[index]
    match random.randrange(10):
        case 0 if len(blocks) > 1:
            del blocks[index]
        case 1:
            blocks.insert(random.randint(0, len(blocks)), _block(random, notes, tables))
        case 2:
            blocks.insert(random.randrange(len(blocks)), blocks.pop(index))
        case 3 if _is_prose(block) and len(block.content) > 2:
            second = Paragraph(block.content[2:], level=1)
            blocks[index : index + 1] = [replace(block, content=block.content[:1]), second]
        case 4 if index + 1 < len(blocks) and _is_prose(block) and _is_prose(blocks[index + 1]):
            blocks[index] = replace(
                block, content=(*block.content, Span(" "), *blocks.pop(index + 1).content)
            )
        case 5 if isinstance(block, Paragraph) and block.role is Role.ITEM:
            blocks[index] = replace(block, label=(Span(f"({random.randint(1, 9)})"),))
        case _:
            blocks[index] = _retabled(random, block) if isinstance(block, Table) else _reworded(random, block)


def _document(blocks, running):
    """Word and PDF cannot tell two tables that touch from one, so a line stands after each."""
    spaced = []
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        spaced.append(block)
        if isinstance(block, Table) and not isinstance(following, Paragraph):
            spaced.append(Paragraph((Span("Rates are in mills."),), level=1))
    return Document(tuple(spaced), running)


def random_versions(random, *, size=8, notes=True, tables=True, running=True):
    """An old version, and a new one after some rewording, moving, splitting, joining and renumbering."""
    blocks = [_block(random, notes, tables) for _ in range(random.randint(1, size))]
    heads = (line("Rate schedules 2012", Role.HEADER), line("Issued October", Role.FOOTER)) if running else ()
    old = _document(blocks, heads)
    for _ in range(random.randint(1, size)):
        _edit(random, blocks, notes, tables)
    return old, _document(blocks, tuple(_reworded(random, h) if random.random() < 0.3 else h for h in heads))


def versions(**options):
    """Pairs `(old, new)`; the options are those of `random_versions`."""
    return st.randoms(use_true_random=True).map(lambda random: random_versions(random, **options))


def documents(**options):
    return versions(**options).map(lambda pair: pair[1])
