"""Two versions of a small rate book, between them using every role and every kind of change."""

from ratebook.document import Cell, Document, Link, Note, Paragraph, Role, Row, RowRole, Span, Style, Table


def line(content, role=Role.BODY, level=0, label="", id=""):
    pieces = content if isinstance(content, tuple) else (content,)
    spans = tuple(Span(piece) if isinstance(piece, str) else piece for piece in pieces)
    return Paragraph(spans, role, level, (Span(label),) if label else (), id=id)


def row(*texts, role=RowRole.BODY):
    return Row(tuple(Cell((line(text),)) for text in texts), role)


def book(*, new):
    def either(before, after):
        return after if new else before

    moved = line("Bills are rendered monthly and fall due twenty days after they are sent.", level=1)
    items = [
        *either([], ["Hourly service may be curtailed."]),
        "Firm service has priority.",
        "Losses are returned.",
    ]
    rows = (
        row("Month", "Peak", *either([], ["Tier"]), "Off-peak", role=RowRole.HEAD),
        row("October", either("47.71", "49.05"), *either([], ["1"]), "32.9"),
        either(row("November", "55.10", "41.125"), row("January", "49.88", "2", "(6.73)")),
        row("December", "61.63", *either([], ["3"]), "1,052.19"),
        row("Total", "164.44", *either([], ["6"]), "1,126", role=RowRole.TOTAL),
    )
    note = Note((line(f"Stated in {either(2012, 2014)} dollars."),))
    blocks = (
        line("Transmission Rate Schedules", Role.COVER_TITLE),
        line("Example Power Authority", Role.COVER),
        line("Point-to-Point Rate", Role.TITLE, 0, either("PTP-12", "PTP-14"), "ptp"),
        line("Availability", Role.HEADING, 1, "SECTION I.", "ptp.availability"),
        *either([moved], []),
        line(
            ("Customers ", Span("must", either(Style.PLAIN, Style.BOLD)), " give notice & <wait>."), level=1
        ),
        *(line(text, Role.ITEM, 2, f"({number})") for number, text in enumerate(items, start=1)),
        line(("See ", Span("section II", meaning=Link("ptp.rates")), " for the charge."), level=1),
        *either([], [moved]),
        line("Rates", Role.HEADING, 1, "SECTION II.", "ptp.rates"),
        line("Long-term service", Role.HEADING, 2, "A.", "ptp.long-term"),
        line((f"The charge is {either('$1.298', '$1.540')} a kilowatt.", note), level=2),
        line(f"Factor = {either(0.6, 0.7)} + 0.4 × distance / 75", Role.FORMULA, 2),
        line(
            ("Charge", Span("peak", Style.SUBSCRIPT), " = Rate × (1 + r)", Span("2", Style.SUPERSCRIPT)),
            Role.FORMULA,
            2,
        ),
        line(
            "the length of the path in miles, measured between the two points named",
            Role.WHERE,
            2,
            "distance =",
        ),
        line(("Energy rates", *either([], [Note((line("New this period."),))])), Role.CAPTION, 2, "Table 1."),
        Table(rows),
        line("Network Rate", Role.TITLE, 0, "NT", "nt"),
        line("Thirty miles give a factor of 0.76.", Role.STEP),
        line(
            ("Signed for the Authority\nby its Administrator", *either([Note((line("Gone."),))], [])),
            Role.QUOTE,
        ),
    )
    running = (line(f"Docket {either('R-12', 'R-14')}", Role.HEADER), line("Initial proposal", Role.FOOTER))
    return Document(blocks, running, title="Transmission Rate Schedules")


OLD, NEW = book(new=False), book(new=True)
