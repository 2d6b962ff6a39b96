"""Rejecting a redline gives the old version, and accepting it the new."""

from hypothesis import given, settings

from ratebook.document import accept, formatting_as_marks, reject
from ratebook.document.canonical import canonical
from ratebook.document.walk import plain_text
from ratebook.read import read_data
from ratebook.redline import find_changes, redline, summarize
from ratebook.write.docx import write_docx
from ratebook.write.pdf import write_pdf
from tests.redline.support import marked
from tests.strategies import documents, versions


def words(document):
    return plain_text(canonical(document)).split()


@settings(max_examples=200)
@given(versions(size=12))
def test_both_laws_hold_for_edits(pair):
    old, new = pair
    result = marked(old, new)
    assert bool(summarize(result, old, new).entries) == (canonical(old) != canonical(new))


@given(documents(), documents())
def test_both_laws_hold_for_unrelated_documents(old, new):
    result = redline(old, new)
    assert (canonical(reject(result)), canonical(accept(result))) == (canonical(old), canonical(new))


@given(versions(size=12))
def test_without_formatting_the_laws_hold_for_the_words(pair):
    old, new = pair
    result = redline(old, new, formatting=False)
    assert words(reject(result)) == words(old)
    assert canonical(accept(result)) == canonical(new)


@given(documents())
def test_a_document_does_not_differ_from_itself(document):
    assert find_changes(redline(document, document)) == []


@settings(max_examples=30)
@given(versions())
def test_both_laws_hold_through_a_word_file(pair):
    old, new = pair
    written = read_data(write_docx(redline(old, new)), "redline.docx")
    assert canonical(reject(written), formatting=False) == canonical(old, formatting=False)
    assert canonical(accept(written), formatting=False) == canonical(new, formatting=False)


@settings(max_examples=30)
@given(versions(running=False))
def test_both_laws_hold_through_a_pdf(pair):
    def letters(document):  # a page does not show where its spaces are
        return "".join(plain_text(document).split())

    printed = formatting_as_marks(read_data(write_pdf(redline(*pair)), "redline.pdf"))
    assert (letters(reject(printed)), letters(accept(printed))) == tuple(map(letters, pair))
