"""Our Word files, as pandoc and LibreOffice see them."""

import io
import re
import subprocess

import docx
import pytest

from ratebook.document import Mark, Role
from ratebook.document.walk import paragraphs, plain_text, text_of
from ratebook.read.docx import read_docx
from ratebook.redline import redline
from ratebook.sources import Project
from ratebook.write.docx import write_docx
from tests.office import converted
from tests.support import SOURCES, program


@pytest.fixture(scope="module")
def books():
    project = Project(SOURCES)
    return project.open("tr-12").document, project.open("tr-14-proposed").document


@pytest.fixture(scope="module")
def marked(books):
    return write_docx(redline(*books))


@pytest.fixture(scope="module")
def saved_again(books, marked, tmp_path_factory):
    edited = docx.Document(io.BytesIO(write_docx(books[1])))
    next(r for p in edited.paragraphs for r in p.runs if "$1.540" in r.text).text = "$1.599"
    edited.save(data := io.BytesIO())
    files = {"edited.docx": data.getvalue(), "marked.docx": marked}
    saved = converted(files, "docx", tmp_path_factory.mktemp("writer"))
    return {name: read_docx(data, name) for name, data in saved.items()}


def test_a_book_edited_and_saved_by_libreoffice_shows_the_edit_and_nothing_else(books, saved_again):
    lines = list(paragraphs(redline(books[1], saved_again["edited.docx"]).blocks))
    pieces = [piece for line in lines for piece in (*line.label, *line.content)]
    changed = [p for p in pieces if p.mark is not Mark.NONE or getattr(p, "former_style", None) is not None]
    assert [(p.mark, p.text) for p in changed] == [(Mark.DELETED, "$1.540"), (Mark.INSERTED, "$1.599")]
    assert not any(line.former_shape for line in lines)


def test_libreoffice_opens_a_redline_with_its_revisions(marked, saved_again):
    def figures(document, mark):
        spans = (
            piece for line in paragraphs(document.blocks) for piece in line.content if piece.mark is mark
        )
        return set(re.findall(r"\$[\d.,]*\d", " ".join(text_of([span]) for span in spans)))

    for mark, figure in ((Mark.DELETED, "$1.298"), (Mark.INSERTED, "$1.540")):
        assert figure in figures(saved_again["marked.docx"], mark)
        assert figures(saved_again["marked.docx"], mark) == figures(read_docx(marked, "ours.docx"), mark)


def words_by_pandoc(data, *options):
    command = [program("pandoc"), "-f", "docx", "-t", "html", "--mathml", "--wrap=none", *options]
    html = subprocess.run(command, input=data, capture_output=True, check=True).stdout.decode()
    text = re.sub(r"<annotation.*?</annotation>|<[^>]*>|&\w+;", "", html, flags=re.DOTALL)
    return re.sub(r"[\W_]+", "", text)


@pytest.mark.parametrize(("choice", "index"), [("reject", 0), ("accept", 1)])
def test_pandoc_gets_each_version_back(books, marked, choice, index):
    body = tuple(
        b for b in books[index].blocks if getattr(b, "role", None) not in (Role.COVER, Role.COVER_TITLE)
    )
    wanted = re.sub(r"[\W_]+", "", plain_text(type(books[index])(body)))
    assert words_by_pandoc(marked, f"--track-changes={choice}").endswith(wanted)
