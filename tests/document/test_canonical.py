from ratebook.document import Document, Paragraph, Role, Span, Style
from ratebook.document.canonical import canonical


def of(*spans, **options):
    return Document((Paragraph(tuple(Span(s) if isinstance(s, str) else s for s in spans), **options),))


def test_runs_spaces_quotes_and_labels_do_not_count():
    written = of(" It’s ", " 1.", "50\u00a0now ", label=(Span("(a)"),))
    assert canonical(written) == of("(a) It's 1.50 now")


def test_contents_entries_and_empty_paragraphs_go():
    assert canonical(of("Rates 3", role=Role.CONTENTS)) == canonical(of(" ")) == Document(())


def test_looks_count_unless_formatting_is_left_out():
    bold, plain = of("Pay ", Span("now", Style.BOLD)), of("Pay now")
    assert canonical(bold) != canonical(plain)
    assert canonical(bold, formatting=False) == canonical(plain, formatting=False)


def test_the_look_of_a_space_beside_a_plain_word_does_not_count():
    assert canonical(of("Pay", Span(" now", Style.BOLD))) == canonical(of("Pay ", Span("now", Style.BOLD)))
