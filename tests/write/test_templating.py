"""A project's templates change the look, and can do nothing else."""

import base64
import io

import pytest
from PIL import Image
from pypdf import PdfReader

from ratebook.errors import InputError
from ratebook.write.html import write_html
from ratebook.write.pdf import write_pdf
from tests.support import write_tree
from tests.write.books import book, line

DOCUMENT = book(line("Text."))


@pytest.fixture
def project(tmp_path):
    (tmp_path / "secret.png").write_text("secret")
    return lambda files: write_tree(tmp_path / "project" / "templates", files)


def test_overrides_work_file_by_file_in_both_outputs(project):
    logo = io.BytesIO()
    Image.new("RGB", (9, 7), "navy").save(logo, "png")
    folder = project(
        {
            "logo.png": logo.getvalue(),
            "cover.html": '<img src="{{ asset("logo.png") }}"><p>Our seal</p>',
            "custom.css": "@page { size: A4 } .seal { background: url(logo.png) }".encode("utf-16"),
        }
    )
    html = write_html(DOCUMENT, templates=folder).decode()
    assert html.count(base64.b64encode(logo.getvalue()).decode()) == 2
    assert "<p>Text.</p>" in html
    cover, text = PdfReader(io.BytesIO(write_pdf(DOCUMENT, templates=folder))).pages
    assert cover.extract_text().strip() == "Our seal"
    assert cover.images[0].image.size == (9, 7)
    assert round(text.mediabox.width) == 595
    assert "Page 2" in text.extract_text()


def test_an_override_can_extend_the_file_that_it_replaces(project):
    folder = project({"book.html": '{% extends "ratebook/book.html" %}{% block top %}Draft{% endblock %}'})
    html = write_html(DOCUMENT, templates=folder).decode()
    assert "Draft" in html
    assert "<p>Text.</p>" in html
    assert "default-src 'none'" in html


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("cover.html", "\n{{ book.__class__.__mro__ }}", r"cover.html:2: .*unsafe"),
        ("cover.html", "{{ asset.__self__.loader }}", "unsafe"),
        ("cover.html", "{{ book.schedules.clear() }}", "unsafe"),
        ("cover.html", "\n\n{% if %}", "cover.html:3: "),
        ("cover.html", "{{ bok.title }}", "cover.html:1: 'bok' is undefined"),
        ("cover.html", "{% include 'cover.html' %}", "recursion"),
        ("cover.html", "{% include 'absent.html' %}", "no template file `absent.html`"),
        ("cover.html", "{% include '../../secret.png' %}", "outside the templates folder"),
        ("cover.html", "{{ asset('/secret.png') }}", "outside the templates folder"),
        ("cover.html", "<script>alert(1)</script>", "a script"),
        ("cover.html", "<p onclick='alert(1)'>", "onclick"),
        ("cover.html", "<a href='javascript:alert(1)'>", "address"),
        ("cover.html", "<img src='../../secret.png'>", "address"),
        ("cover.html", "<link rel=attachment href='#'>", "<link>"),
        ("cover.html", "<meta http-equiv=refresh content='0'>", "http-equiv"),
        ("cover.html", "<p style='background: url(secret.png)'>", "may not fetch"),
        ("cover.html", "<style>@import 'more.css';</style>", "@import"),
        ("custom.css", "\n@import url(more.css);", "custom.css:2: .*@import"),
        ("custom.css", "p { background: U\\52L('https://example.invalid/a.png') }", "may not fetch"),
        ("custom.css", "@font-face { src: url(../../secret.png) }", "outside the templates folder"),
    ],
)
def test_what_a_template_may_not_do_is_refused_with_its_place(project, name, text, cause):
    folder = project({name: text})
    for write in (write_html, write_pdf):
        with pytest.raises(InputError, match=cause):
            write(DOCUMENT, templates=folder)


def test_a_link_out_of_the_project_is_refused(project, tmp_path):
    folder = project({"custom.css": ""})
    (folder / "cover.html").symlink_to(tmp_path / "secret.png")
    with pytest.raises(InputError, match="outside the project"):
        write_html(DOCUMENT, templates=folder)


def test_an_embedded_drawing_cannot_read_a_file(project, tmp_path):
    Image.new("RGB", (9, 7)).save(tmp_path / "private.png")
    address = (tmp_path / "private.png").as_uri()
    drawing = f'<svg xmlns="http://www.w3.org/2000/svg"><image width="9" height="7" href="{address}"/></svg>'
    folder = project({"seal.svg": drawing, "cover.html": '<img src="{{ asset("seal.svg") }}">'})
    assert not PdfReader(io.BytesIO(write_pdf(DOCUMENT, templates=folder))).pages[0].images
