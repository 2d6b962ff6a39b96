"""Pictures, embedded objects and comments."""

import hashlib

from ratebook.document import PICTURE_TEXT, Comment, Mark, accept, reject
from ratebook.document.canonical import canonical
from ratebook.document.walk import plain_text
from ratebook.read.docx import read_docx
from ratebook.redline import redline
from ratebook.write.docx import write_docx
from tests.word import OFFICE, p, parts_of, r, read, zipped

PICTURE = (
    '<w:r><w:drawing><x:{0}><x:extent cx="254000" cy="127000"/><x:docPr descr="A map"/>'
    '<x:blip r:embed="image"/></x:{0}></w:drawing></w:r>'
)
OBJECT = '<w:r><w:object><x:imagedata r:id="image"/><x:OLEObject r:id="object"/></w:object></w:r>'


def with_files(body, **files):
    links = "".join(f'<Relationship Id="{n}" Type="{OFFICE}/image" Target="{n}.bin"/>' for n in files)
    parts = parts_of(body) | {f"word/{name}.bin": data for name, data in files.items()}
    parts["word/_rels/document.xml.rels"] = f"<Relationships>{links}</Relationships>"
    return read_docx(zipped(parts), "test.docx")


def test_a_picture_is_a_span_known_by_its_bytes():
    document = with_files(p("See ", PICTURE.format("inline"), " here."), image=b"north")
    picture = document.blocks[0].content[1].picture
    assert picture.digest == hashlib.sha256(b"north").hexdigest()
    assert (picture.size, picture.description) == ((20, 10), "A map")
    assert PICTURE_TEXT not in plain_text(document)


def test_a_floating_picture_does_not_split_the_word_that_it_is_anchored_in():
    words, picture = with_files(p("Ra", PICTURE.format("anchor"), "tes."), image=b"north").blocks
    assert words.content[0].text == "Rates."
    assert picture.content[0].picture


def test_a_replaced_object_is_a_deletion_and_an_insertion_though_it_looks_the_same():
    old, new = (with_files(p("Pay ", OBJECT, " now."), image=b"x", object=data) for data in (b"a", b"b"))
    marked = redline(old, new)
    marks = [span.mark for span in marked.blocks[0].content]
    assert marks == [Mark.NONE, Mark.DELETED, Mark.INSERTED, Mark.NONE]
    written = read_docx(write_docx(marked), "marked.docx")
    assert canonical(reject(written)) == canonical(old) != canonical(new) == canonical(accept(written))


def test_a_comment_has_its_author_and_the_words_that_it_is_on():
    start, end = (f'<w:commentRange{side} w:id="7"/>' for side in ("Start", "End"))
    call = '<w:r><w:commentReference w:id="7"/></w:r>'
    document = read(
        p("First.") + p("Pay ", start, r("thirty")) + p("days", end, call, " later."),
        comments=f'<w:comment w:id="7" w:author="Counsel">{p("Too long?")}{p("Say ten.")}</w:comment>',
    )
    assert document.comments == (Comment("Counsel", "Too long?\nSay ten.", "thirty days"),)
    assert document.comments[0].origin.element == document.blocks[1].origin.element
