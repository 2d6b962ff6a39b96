import pypdf
import pytest
from PIL import Image

from ratebook.commands.draw import draw
from ratebook.errors import InputError
from tests.drawing import Sheet, pdf, width


@pytest.fixture
def marked(tmp_path):
    sheets = (Sheet().lines("It is [-4.10-]{+4.25+} now.").write(290, 750, f"Page {n}") for n in (1, 2))
    (path := tmp_path / "marked.pdf").write_bytes(pdf(*sheets))
    return path


def test_marks_and_furniture_are_tinted(marked, tmp_path):
    picture = Image.open(draw(marked, tmp_path / "page.png", pages=[2]))

    def tint(x, y):
        return picture.getpixel((round(2 * x), round(2 * y)))

    red, green, _ = tint(72 + width("It is 4."), 92.3)
    assert red > green + 30
    red, green, _ = tint(72 + width("It is 4.104."), 92.3)
    assert green > red + 20
    red, _, blue = tint(290 + width("Page") + 1, 746)
    assert red > blue + 30
    assert tint(300, 400) == (255, 255, 255)


def test_all_pages_make_a_pdf(marked, tmp_path):
    assert len(pypdf.PdfReader(draw(marked, tmp_path / "read.pdf")).pages) == 2


@pytest.mark.parametrize(
    ("output", "pages", "cause"),
    [
        ("a.png", None, "one page"),
        ("a.pdf", [3], "no page 3"),
        ("a.gif", [1], r"\.pdf or \.png"),
        ("marked.pdf", [1], "marked"),
    ],
)
def test_refusals(marked, tmp_path, output, pages, cause):
    with pytest.raises(InputError, match=cause):
        draw(marked, tmp_path / output, pages=pages)
