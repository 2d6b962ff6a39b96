"""The same pages whatever fonts a machine has, or a word about it."""

import pdfplumber
import pytest

from ratebook import fonts
from ratebook.commands.build import build
from ratebook.document import Document
from ratebook.errors import InputError
from ratebook.write.pdf import write_pdf
from tests.support import run, write_tree
from tests.write.books import PROSE, line

SHEETS = "{style: revision}"


@pytest.fixture
def one_font(tmp_path, monkeypatch):
    """Commands then run as on a machine that has PT Sans and nothing else."""
    folder = fonts.SANS.paths()[0].parent
    settings = f"<fontconfig><dir>{folder}</dir><cachedir>{tmp_path}/cache</cachedir></fontconfig>"
    write_tree(tmp_path, {"fonts.conf": settings})
    return lambda: monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))


def built(lab):
    return build(lab.name, to="pdf", out=lab.sources.parent / "here", sources=lab.sources)


def families(page):
    return {character["fontname"].partition("+")[2].removesuffix("-Bold") for character in page.chars}


def test_a_packaged_typeface_gives_the_same_bytes_with_other_fonts_installed(lab, tmp_path, one_font):
    here = built(lab.write(md=f"{PROSE} *Σ* → **⅓**\n\n" * 5, typeface="PT Serif"))
    one_font()
    there = run("build", "--to", "pdf", cwd=tmp_path)
    assert "0 errors, 0 warnings" in there.stdout
    assert (tmp_path / "build/now/now.pdf").read_bytes() == here.files[0].read_bytes()


def test_a_missing_typeface_is_a_warning_and_for_sheets_an_error(lab, tmp_path, one_font):
    lab.write(md="Words.", name="book").write(md="Words.", name="sheets", sheets=SHEETS)
    one_font()
    book, sheets = (run("build", name, "--to", "pdf", cwd=tmp_path) for name in ("book", "sheets"))
    said = "Liberation Serif is not installed, so PT Sans was used, and pages may differ"
    assert (book.returncode, sheets.returncode) == (0, 2)
    assert said in " ".join(book.stdout.split())
    assert "PT Sans was used" in " ".join(sheets.stderr.split())
    assert not (tmp_path / "build/sheets").exists()


@pytest.mark.parametrize(
    ("character", "said"),
    [("☐", "PT Serif lacks ☐ (U+2610), so this machine's"), ("\U0010fffd", "a box was printed")],
)
def test_a_missing_glyph_is_named(character, said):
    document, warnings = Document((line(f"Tick {character} here."),)), []
    write_pdf(document, warn=warnings.append)
    assert [said in warning.message for warning in warnings] == [True]
    with pytest.raises(InputError, match="pages may differ"):
        write_pdf(document, exact=True)


def test_a_cycles_own_typeface(lab):
    files = {f"{n}.ttf": path.read_bytes() for n, path in enumerate(fonts.SANS.paths())}
    typeface = "{regular: 0.ttf, bold: 1.ttf, italic: 2.ttf, bold_italic: 3.ttf}"
    result = built(lab.write(md="Words.", files=files, typeface=typeface))
    assert result.report.findings == ()
    assert all("PT-Sans" in name for name in families(pdfplumber.open(result.files[0]).pages[0]))
    lab.write(md="Words.", files={"2.ttf": b"not a font"}, typeface=typeface)
    assert "`2.ttf` is damaged" in lab.finding.message


def test_a_sheet_that_is_not_revised_keeps_its_typeface(lab):
    def cycle(name, words, **settings):
        files = {"b.md": f"# Other\n\n{words}"}
        return lab.write(md="Same.", name=name, files=files, documents="[a, b]", sheets=SHEETS, **settings)

    cycle("old", "Before.")
    kept, revised = pdfplumber.open(
        built(cycle("new", "After.", supersedes="old", typeface="PT Serif")).files[0]
    ).pages
    assert families(kept) == {"Liberation-Serif", "Liberation-Sans"}
    assert families(revised) == {"Ratebook-PT-Serif", "Ratebook-PT-Sans"}
