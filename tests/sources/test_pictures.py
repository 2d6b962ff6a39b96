"""Pictures in the sources."""

import hashlib
import io

import pytest
from PIL import Image

from ratebook.commands.lock import lock
from ratebook.document import PICTURE_TEXT, Role
from tests.support import write_tree

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="2in" height="1in" viewBox="0 0 20 10">{}</svg>'


def bitmap(size=(192, 96), colour="teal", form="PNG", **options):
    saved = io.BytesIO()
    Image.new("RGB", size, colour).save(saved, form, **options)
    return saved.getvalue()


def picture_of(lab):
    (span,) = lab.book.document.blocks[-1].content
    return span.picture


def test_a_picture_of_its_own_has_a_caption_above_it(lab):
    lab.write(md="![Service *area*](maps/west%20side.png)", files={"maps/west side.png": bitmap()})
    assert lab.lines == ["Service area", PICTURE_TEXT]
    assert lab.book.document.blocks[1].role is Role.CAPTION
    picture = picture_of(lab)
    assert (picture.description, picture.media_type) == ("Service area", "image/png")
    assert picture.digest == hashlib.sha256(bitmap()).hexdigest()
    assert lab.codes == []


def test_a_picture_in_a_sentence_has_no_caption(lab):
    lab.write(md='Look for ![seal](s.jpg "The seal") on a bill.', files={"s.jpg": bitmap(form="JPEG")})
    assert lab.lines == [f"Look for {PICTURE_TEXT} on a bill."]
    assert lab.book.document.blocks[1].content[1].picture.description == "The seal"


def turned():
    exif = Image.Exif()
    exif[0x0112] = 6
    return bitmap(form="JPEG", exif=exif, dpi=(96, 96))


@pytest.mark.parametrize(
    ("name", "data", "attributes", "size"),
    [
        ("a.png", bitmap(), "", (144, 72)),
        ("a.png", bitmap((600, 300), dpi=(300, 300)), "", (144, 72)),
        ("a.png", bitmap((2000, 1000)), "", (468, 234)),
        ("a.png", bitmap(), "{width=3in}", (216, 108)),
        ("a.png", bitmap(), " {width=50%}", (234, 117)),
        ("A.JPG", turned(), "", (72, 144)),
        ("a.svg", SVG.format(""), "", (144, 72)),
    ],
    ids=["screen", "print", "too wide", "inches", "percent", "turned", "drawing"],
)
def test_size(lab, name, data, attributes, size):
    assert picture_of(lab.write(md=f"![Map]({name}){attributes}", files={name: data})).size == size


def test_a_drawing_is_drawn_with_its_words(lab):
    shapes = '<rect width="10" height="10" fill="#f00"/>'
    shapes += '<text x="11" y="8" font-family="Nonesuch" font-size="9">M</text>'
    image = Image.open(
        io.BytesIO(picture_of(lab.write(md="![M](a.svg)", files={"a.svg": SVG.format(shapes)})).data)
    )
    assert image.getpixel((10, 10)) == (255, 0, 0, 255)
    assert image.crop((image.width // 2 + 5, 0, image.width, image.height)).getbbox()


@pytest.mark.parametrize(
    ("path", "files", "cause"),
    [
        ("map.png", {"maps.png": bitmap()}, "there is no file `map.png`"),
        ("../map.png", {}, "outside the cycle's folder"),
        ("map.gif", {"map.gif": bitmap(form="GIF")}, "not a PNG, JPEG or SVG"),
        ("map.png", {"map.png": bitmap()[:60]}, "damaged"),
        ("map.jpg", {"map.jpg": bitmap(form="JPEG")[:-40]}, "damaged"),
        ("map.svg", {"map.svg": "<svg"}, "damaged"),
        ("map.svg", {"map.svg": SVG.format('<image href="b.png"/>')}, "draws on another file"),
    ],
)
def test_what_is_no_picture_prints_as_typed_with_a_warning(lab, path, files, cause):
    lab.write(md=f"![Service *area*]({path})", files=files)
    assert lab.lines == [f"![Service area]({path})"]
    warning = lab.finding
    assert (warning.code, warning.severity, warning.origin.line) == ("picture-not-printed", "warning", 3)
    assert cause in warning.message


def test_a_picture_without_words_is_a_warning(lab):
    lab.write(md="![](a.png)", files={"a.png": bitmap()})
    assert lab.codes == ["undescribed-picture"]


def test_a_lock_covers_a_picture(lab):
    lock(lab.write(md="![Map](a.png)", files={"a.png": bitmap()}).name, sources=lab.sources)
    assert lab.codes == []
    write_tree(lab.sources, {"now/a.png": bitmap(colour="red")})
    assert "a.png has changed" in lab.finding.message


def test_a_cycle_locked_with_the_words_keeps_them(lab):
    lock(lab.write(md="![Map](a.png)").name, sources=lab.sources)
    write_tree(lab.sources, {"now/a.png": bitmap()})
    assert lab.lines == ["![Map](a.png)"]
    assert lab.report.passed()
