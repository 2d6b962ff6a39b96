"""Small made-up documents for the tests of the HTML and PDF writers."""

from ratebook.document import (
    Cell,
    Document,
    Link,
    Mark,
    Note,
    Paragraph,
    Role,
    Row,
    RowRole,
    Span,
    Style,
    Table,
)

PROSE = (
    "The charge applies to each kilowatt of capacity that the customer reserves, whether or not it is used, "
    "and is billed in the month after service. "
)


def line(*content, role=Role.BODY, level=0, label="", **more):
    pieces = tuple(Span(piece) if isinstance(piece, str) else piece for piece in content)
    return Paragraph(
        pieces, role, level, (Span(label),) if isinstance(label, str) and label else tuple(label), **more
    )


def title(code, text):
    return line(text, role=Role.TITLE, label=code, id=code.lower())


def heading(label, text, level=1, **more):
    return line(text, role=Role.HEADING, level=level, label=label, **more)


def row(*cells, role=RowRole.BODY, **more):
    return Row(tuple(Cell((line(*(c if isinstance(c, tuple) else (c,))),)) for c in cells), role, **more)


def table(head, *rows):
    return Table((row(*head, role=RowRole.HEAD), *(r if isinstance(r, Row) else row(*r) for r in rows)))


def note(text, **more):
    return Note((line(text),), **more)


def struck(text):
    return Span(text, mark=Mark.DELETED)


def added(text):
    return Span(text, mark=Mark.INSERTED)


def schedule(code, paragraphs=3, refers_to="aa-1.rates"):
    return [
        title(code, f"Service {code[:2]}"),
        heading("SECTION I.", "Availability"),
        *(line(PROSE * 3, level=1) for _ in range(paragraphs)),
        heading("SECTION II.", f"Rates of {code}", id=f"{code.lower()}.rates"),
        heading("A.", "Firm service", 2),
        line("See ", Span("the other rates", meaning=Link(refers_to)), ".", level=2),
    ]


def book(*blocks):
    cover = (
        line("Rates of the Harbour District", role=Role.COVER_TITLE),
        line("Docket HD-1", role=Role.COVER),
    )
    running = (line("Harbour District", role=Role.HEADER), line("Effective May 1", role=Role.FOOTER))
    return Document((*cover, *blocks), running, title="Harbour rates")


def redline():
    """One of every kind of mark."""
    moved = "Bills are due in twenty days."
    return book(
        title("AA-1", "Firm Service"),
        heading("SECTION I.", "Rates"),
        line("The rate is ", struck("$1.298"), added("$1.540"), " a month.", note("Before tax."), level=1),
        line(Span(moved, mark=Mark.MOVED_FROM), level=1, mark=Mark.MOVED_FROM),
        line(PROSE * 2, Span("Never", Style.BOLD, former_style=Style.PLAIN), " waived.", level=1),
        line("Losses", role=Role.HEADING, level=2, label=(struck("B."), added("A."))),
        table(
            ("Month", "Rate"),
            ("May", (struck("9.5"), added("10.25"))),
            row((added("June"),), (added("7"),), mark=Mark.INSERTED),
            ("July", "(3.125)"),
        ),
        line(Span(moved, mark=Mark.MOVED_TO), level=2, mark=Mark.MOVED_TO),
        *schedule("BB-1", refers_to="aa-1"),
    )
