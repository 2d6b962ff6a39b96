"""Build small Word files from raw markup, without the project's writer."""

import io
import zipfile

from ratebook.document import accept, reject
from ratebook.document.walk import plain_text
from ratebook.read.docx import read_docx

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
XMLNS = (
    f'xmlns:w="{WORD}" xmlns:m="{OFFICE}/math" xmlns:r="{OFFICE}/relationships" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" xmlns:x="urn:drawing"'
)
ROOTS = {"header": "hdr", "footer": "ftr"}


def relationships(targets):
    links = "".join(
        f'<Relationship Id="{kind}" Type="{OFFICE}/relationships/{kind}" Target="{target}"/>'
        for kind, target in targets.items()
    )
    namespace = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{namespace}">{links}</Relationships>'


def parts_of(body, **parts):
    """The files of an archive. `parts` are the insides of `styles`, `footnotes`, `header` and so on."""
    references = "".join(
        f'<w:{kind}Reference w:type="default" r:id="{kind}"/>' for kind in parts if kind in ROOTS
    )
    body += f"<w:sectPr>{references}</w:sectPr>"
    files = {
        "_rels/.rels": relationships({"officeDocument": "word/document.xml"}),
        "word/_rels/document.xml.rels": relationships({kind: f"{kind}.xml" for kind in parts}),
        "word/document.xml": f"<w:document {XMLNS}><w:body>{body}</w:body></w:document>",
    }
    for kind, inside in parts.items():
        root = ROOTS.get(kind, kind)
        files[f"word/{kind}.xml"] = f"<w:{root} {XMLNS}>{inside}</w:{root}>"
    return files


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def docx(body, **parts):
    return zipped(parts_of(body, **parts))


def read(body, **parts):
    return read_docx(docx(body, **parts), "test.docx")


def lines(document):
    return plain_text(document).strip("\n").split("\n\n")


def sides(document):
    """The lines of the old version and of the new."""
    return lines(reject(document)), lines(accept(document))


def r(text, properties=""):
    properties = f"<w:rPr>{properties}</w:rPr>" if properties else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{text}</w:t></w:r>'


def p(*content, properties="", mark=""):
    runs = "".join(piece if piece.startswith("<") else r(piece) for piece in content)
    properties += f"<w:rPr><w:{mark}/></w:rPr>" if mark else ""
    return f"<w:p><w:pPr>{properties}</w:pPr>{runs}</w:p>"


def inserted(content):
    return f"<w:ins>{content if content.startswith('<') else r(content)}</w:ins>"


def deleted(content):
    content = content if content.startswith("<") else r(content)
    return f"<w:del>{content.replace('<w:t ', '<w:delText ').replace('</w:t>', '</w:delText>')}</w:del>"


def tc(content, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content if content.startswith('<') else p(content)}</w:tc>"


def tr(*cells, properties=""):
    cells = "".join(cell if cell.startswith("<") else tc(cell) for cell in cells)
    return f"<w:tr><w:trPr>{properties}</w:trPr>{cells}</w:tr>"


def tbl(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def field(instruction, result=None):
    def part(kind):
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    shown = "" if result is None else part("separate") + r(result)
    return f"{part('begin')}<w:r><w:instrText> {instruction} </w:instrText></w:r>{shown}{part('end')}"


def style(style_id, *, name="", based_on="", paragraph="", run=""):
    parent = f'<w:basedOn w:val="{based_on}"/>' if based_on else ""
    return (
        f'<w:style w:styleId="{style_id}"><w:name w:val="{name or style_id}"/>{parent}'
        f"<w:pPr>{paragraph}</w:pPr><w:rPr>{run}</w:rPr></w:style>"
    )


def styled(style_id):
    return f'<w:pStyle w:val="{style_id}"/>'
