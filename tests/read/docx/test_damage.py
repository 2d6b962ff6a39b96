from copy import deepcopy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from ratebook.document import accept, reject
from ratebook.document.walk import plain_text
from ratebook.errors import InputError
from ratebook.read.docx import read_docx
from ratebook.redline import redline
from ratebook.write.docx import write_docx
from tests.strategies import versions
from tests.word import XMLNS, docx, field, inserted, lines, p, parts_of, tbl, tc, tr, unzipped, zipped

BUSY = docx(
    p("Pay ", field(r"LISTNUM LegalDefault \l 2"), field("SYMBOL 183"), field("TOC", "Rates\t1"))
    + p(
        '<w:r><w:footnoteReference w:id="1"/><w:sym w:font="Symbol" w:char="F0B3"/></w:r>',
        inserted("<m:oMath><m:f><m:num><m:r><m:t>a+b</m:t></m:r></m:num><m:den/></m:f></m:oMath>"),
        f'<w:r><w:pict><x:extent cx="1" cy="1"/><w:txbxContent>{p("Box")}</w:txbxContent></w:pict></w:r>',
        properties='<w:outlineLvl w:val="1"/><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>',
    )
    + tbl(tr("May", tc("4.20", '<w:gridSpan w:val="2"/>'))),
    footnotes=f'<w:footnote w:id="1">{p("Note.")}</w:footnote>',
    header=p(field("PAGE", "1")),
    numbering='<w:abstractNum w:abstractNumId="1"><w:lvl w:ilvl="0"><w:start w:val="1"/>'
    '<w:numFmt w:val="upperRoman"/><w:lvlText w:val="%1."/></w:lvl></w:abstractNum>'
    '<w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num>',
)


def survives(data):
    """Either it is refused in one sentence, or all that follows reading works too."""
    try:
        document = read_docx(data, "x.docx")
    except InputError as error:
        return str(error).startswith("x.docx ") and "\n" not in str(error)
    return all((plain_text(accept(document)), plain_text(reject(document)), write_docx(document)))


def mangled(random, data):
    files = {name: etree.fromstring(xml) for name, xml in unzipped(data).items()}
    elements = [e for name, root in files.items() if "styles" not in name for e in root.iterdescendants()]
    for _ in range(random.randint(1, 8)):
        element, other = random.choice(elements), random.choice(elements)
        match random.randrange(4):
            case 0:
                element.clear()
            case 1:
                element.append(deepcopy(other))
            case 2:
                element.tag = other.tag
            case _:
                for key in element.attrib:
                    element.set(key, random.choice(("", "-1", "0", "9" * 40, "%9", "../../x", "1")))
    return zipped({name: etree.tostring(root) for name, root in files.items()})


@settings(max_examples=200)
@given(st.randoms(use_true_random=True))
def test_damaged_bytes(random):
    data = bytearray(BUSY[: random.choice((len(BUSY), len(BUSY), random.randrange(1, len(BUSY))))])
    for _ in range(random.randint(1, 4)):
        data[random.randrange(len(data))] = random.randrange(256)
    assert survives(bytes(data))


@given(st.randoms(use_true_random=True), versions(size=4))
def test_damaged_markup(random, pair):
    assert survives(mangled(random, BUSY))
    assert survives(mangled(random, write_docx(redline(*pair))))


def test_an_entity_is_never_resolved(tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("classified")
    files = parts_of(p("&secret;"))
    declaration = f'<!DOCTYPE d [<!ENTITY secret SYSTEM "{secret.as_uri()}">]>'
    files["word/document.xml"] = declaration + files["word/document.xml"]
    with pytest.raises(InputError, match="document type declaration"):
        read_docx(zipped(files), "x.docx")


def test_a_link_to_another_file_is_not_followed(tmp_path):
    outside = tmp_path / "header.xml"
    outside.write_text(f"<w:hdr {XMLNS}>{p('classified')}</w:hdr>")
    files = parts_of(p("Pay."), header=p("BP-14"))
    links = "word/_rels/document.xml.rels"
    files[links] = files[links].replace('"header.xml"', f'"{outside}" TargetMode="External"')
    document = read_docx(zipped(files), "x.docx")
    assert (lines(document), document.running) == (["Pay."], ())
    assert "header is missing" in document.unread[0].reason


@pytest.mark.parametrize("depth", [101, 5000])
def test_deep_nesting_is_refused(depth):
    with pytest.raises(InputError, match="limit of 100"):
        read_docx(docx("<w:sdt>" * depth + "</w:sdt>" * depth), "x.docx")


def test_an_archive_that_unpacks_to_too_much_is_refused(monkeypatch):
    monkeypatch.setattr("ratebook.ooxml.package.MAX_WORD_BYTES", 10_000)
    with pytest.raises(InputError, match="unpacks to more"):
        read_docx(docx(p("0" * 20_000)), "x.docx")


def test_two_bodies_are_refused():
    files = parts_of(p("Pay 4."))
    files["word/Document.xml"] = files["word/document.xml"].replace("Pay 4", "Pay 5")
    with pytest.raises(InputError, match="same name"):
        read_docx(zipped(files), "x.docx")
