"""Set a generated case as text, HTML and DOCX, in a layout drawn from a seed, with none of our writers."""

import html
import io
import random
from dataclasses import dataclass
from itertools import count

import docx
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.shared import Inches, Pt

from tests.office import converted
from tests.verify.cases import IN, OUT, SAME, Grid

FONTS = ["Liberation Serif", "Liberation Sans", "DejaVu Serif", "DejaVu Sans", "Liberation Mono"]
WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
W = f'xmlns:w="{WORD}"'


@dataclass
class Layout:
    font: str
    size: float
    leading: float
    margin: float  # inches
    justified: bool
    hyphenated: bool
    landscape: bool
    columns: int
    rules: str  # grid, rows, ends or none
    padding: float
    full_width: bool
    shaded: bool
    figures: str  # their alignment
    middle: bool  # cells are centred vertically
    colours: tuple[str, str]
    underline: str
    folio: str
    watermark: bool
    line_numbers: bool
    tracked: bool


def make_layout(seed, **fixed):
    pick = random.Random(seed).choice
    drawn = {
        "font": pick(FONTS),
        "size": pick([9, 10, 11, 12]),
        "leading": pick([1.1, 1.2, 1.35, 1.5, 2]),
        "margin": pick([0.7, 1, 1, 1.25]),
        "justified": pick([True, False]),
        "hyphenated": pick([True, False]),
        "landscape": pick([True, False, False, False, False]),
        "columns": pick([1] * 7 + [2]),
        "rules": pick(["grid", "grid", "rows", "ends", "none"]),
        "padding": pick([0, 1, 2, 4]),
        "full_width": pick([True, False]),
        "shaded": pick([True, False]),
        "figures": pick(["left", "right", "center"]),
        "middle": pick([True, False]),
        "colours": pick([("CC0000", "0000CC"), ("000000", "000000"), ("B5082E", "B5082E")]),
        "underline": pick(["solid", "solid", "double", "dotted", "dashed", "wavy"]),
        "folio": pick(["Page #", "- # -", "#", "Schedule 7, page #"]),
        "watermark": pick([True, False, False, False]),
        "line_numbers": pick([True, False, False, False]),
        "tracked": pick([True, False]),
    }
    if (drawn | fixed)["columns"] > 1:  # leave the tables room
        drawn |= {"landscape": True, "size": 9, "margin": 0.7, "font": FONTS[0], "line_numbers": False}
    return Layout(**drawn | fixed)


def as_text(blocks):
    notes = []

    def line(runs):
        parts = []
        for run in runs:
            notes.extend([run.note] if run.note else [])
            text = f"<u>{run.text}</u>" if run.underlined or run.mark == IN else run.text
            parts.append(
                f"[^{len(notes)}]" if run.note else f"<del>{text}</del>" if run.mark == OUT else text
            )
        return "".join(parts)

    parts = [
        "\n".join("\t".join(map(line, row)) for row in block.rows)
        if isinstance(block, Grid)
        else f"{block.label} {line(block.runs)}".strip()
        for block in blocks
    ]
    parts += [f"[^{number}]: {line(note)}" for number, note in enumerate(notes, 1)]
    return "\n\n".join(parts).encode()


def as_html(blocks, layout, head, *, footnotes=True):
    """Without `footnotes`, which browsers lack, the notes close the document."""
    notes = []

    def line(runs):
        parts = []
        for run in runs:
            tag = {OUT: "del", IN: "ins", SAME: "u" if run.underlined else "span"}[run.mark]
            notes.extend([run.note] if run.note else [])
            if run.note:
                parts.append(
                    f"<span class=note>{line(run.note)}</span>" if footnotes else f"<sup>{len(notes)}</sup>"
                )
            else:
                parts.append(f"<{tag}>{html.escape(run.text)}</{tag}>")
        return "".join(parts)

    def cell(runs):
        """It may break between an old figure and a new one. Otherwise a wide table runs off the page."""
        breakable = line(runs).replace("</del><ins>", "</del><wbr><ins>")
        return f"<td>{breakable.replace('</ins><del>', '</ins><wbr><del>')}</td>"

    def element(block):
        if isinstance(block, Grid):
            first, *rows = ("<tr>" + "".join(map(cell, row)) + "</tr>" for row in block.rows)
            return f"<table><thead>{first}</thead><tbody>{''.join(rows)}</tbody></table>"
        label = f"<span class=label>{block.label}</span> " if block.label else ""
        return f"<p class={block.kind}>{label}{line(block.runs)}</p>"

    body = "".join(map(element, blocks))
    if not footnotes:
        body += "".join(
            f"<p><small><sup>{n}</sup> {line(note)}</small></p>" for n, note in enumerate(notes, 1)
        )
    body += "<div class=stamp>DRAFT</div>" * layout.watermark
    return f"<!doctype html><html lang=en><meta charset=utf-8><style>{_css(layout, head)}</style>{body}"


def _css(layout, head):
    folio = '"' + layout.folio.replace("#", '" counter(page) "') + '"'
    rules = {
        "grid": "td {border: .5pt solid}",
        "rows": "td {border-bottom: .5pt solid}",
        "ends": "table {border-style: solid none; border-width: 1pt} thead td {border-bottom: .5pt solid}",
        "none": "",
    }
    shading = "thead td {background: #ddd} tbody tr:nth-child(even) {background: #f2f2f2}"
    return f"""
    @page {{size: letter {"landscape" * layout.landscape}; margin: {layout.margin}in;
      @top-right {{content: "{head}"; font: 9pt "{layout.font}"}}
      @bottom-center {{content: {folio}; font: 9pt "{layout.font}"}}
      @footnote {{border-top: .5pt solid; margin-top: 8pt; padding-top: 3pt}}}}
    body {{margin: 0; font: {layout.size}pt/{layout.leading} "{layout.font}";
      {"columns: 2; column-gap: 24pt; column-fill: auto" * (layout.columns > 1)}}}
    p {{margin: .6em 0; text-align: {"justify" if layout.justified else "left"};
      hyphens: {"auto" if layout.hyphenated else "manual"}}}
    .h {{font-weight: bold; font-size: 1.15em; break-after: avoid; text-align: left}}
    .item {{padding-left: 4em; text-indent: -2.2em}}
    .item .label {{display: inline-block; width: 1.9em; text-indent: 0}}
    .note {{float: footnote; font-size: .85em; text-indent: 0}}
    table {{border-collapse: collapse; margin: .8em 0; {"width: 100%" * layout.full_width}}}
    td {{padding: {layout.padding}pt 6pt; vertical-align: {"middle" if layout.middle else "top"};
      line-height: 1.2}}
    td + td {{text-align: {layout.figures}}} thead {{font-weight: bold}}
    {rules[layout.rules]} {shading * layout.shaded}
    del {{color: #{layout.colours[0]}}}
    ins {{color: #{layout.colours[1]}; text-decoration-style: {layout.underline}}}
    .stamp {{position: fixed; top: 40%; left: 20%; font-size: 80pt; color: #0002; transform: rotate(-35deg)}}
    """


def by_weasyprint(blocks, layout, head):
    import weasyprint

    return weasyprint.HTML(string=as_html(blocks, layout, head)).write_pdf()


def by_chromium(browser, blocks, layout, head):
    page = browser.new_page()
    page.set_content(as_html(blocks, layout, head, footnotes=False))
    pdf = page.pdf(prefer_css_page_size=True, print_background=True)
    page.close()
    return pdf


def by_libreoffice(folder, files):
    """PDF files of the DOCX files with these names and bytes."""
    printed = converted({f"{name}.docx": data for name, data in files.items()}, "pdf", folder)
    return dict(zip(files, printed.values(), strict=True))


def as_docx(blocks, layout, head):
    return _WordFile(layout, head).save(blocks)


class _WordFile:
    def __init__(self, layout, head):
        self.layout, self.ids, self.notes = layout, count(1), []
        self.document = document = docx.Document()
        normal = document.styles["Normal"]
        normal.font.name, normal.font.size = layout.font, Pt(layout.size)
        normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(0), 1
        section = document.sections[0]
        if layout.landscape:
            section.orientation, section.page_width, section.page_height = (
                WD_ORIENT.LANDSCAPE,
                Inches(11),
                Inches(8.5),
            )
        section.left_margin = section.right_margin = Inches(layout.margin)
        section.top_margin = section.bottom_margin = Inches(max(layout.margin, 0.9))
        section.header.paragraphs[0].text = head
        before, after = layout.folio.split("#")
        footer = section.footer.paragraphs[0]
        footer.add_run(before)
        footer._p.append(parse_xml(f'<w:fldSimple {W} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
        footer.add_run(after)
        columns = section._sectPr.find(f"{{{WORD}}}cols")
        columns.set(f"{{{WORD}}}num", str(layout.columns))
        if layout.line_numbers:
            columns.addprevious(parse_xml(f'<w:lnNumType {W} w:countBy="1" w:restart="newPage"/>'))
        if layout.hyphenated:
            document.settings.element.append(parse_xml(f"<w:autoHyphenation {W}/>"))

    def save(self, blocks):
        for block in blocks:
            (self.table if isinstance(block, Grid) else self.paragraph)(block)
        kind = "application/vnd.openxmlformats-officedocument.wordprocessingml.footnotes+xml"
        separators = "".join(
            f'<w:footnote w:type="{name}" w:id="{n}"><w:p><w:r><w:{name}/></w:r></w:p></w:footnote>'
            for n, name in enumerate(("separator", "continuationSeparator"))
        )
        xml = f"<w:footnotes {W}>{separators}{''.join(self.notes)}</w:footnotes>".encode()
        part = Part(PackURI("/word/footnotes.xml"), kind, xml, self.document.part.package)
        self.document.part.relate_to(
            part, "http://schemas.openxmlformats.org/officeDocument/2006/relationships/footnotes"
        )
        output = io.BytesIO()
        self.document.save(output)
        return output.getvalue()

    def paragraph(self, block):
        paragraph = self.document.add_paragraph()
        shape = paragraph.paragraph_format
        shape.space_before, shape.space_after, shape.line_spacing = Pt(6), Pt(6), self.layout.leading / 1.1
        shape.keep_with_next = block.kind == "h"
        shape.alignment = WD_ALIGN_PARAGRAPH.JUSTIFY if self.layout.justified else None
        if block.label:
            shape.left_indent, shape.first_line_indent = Pt(36 if block.kind == "h" else 60), Pt(-36)
            paragraph.add_run(f"{block.label}\t").bold = block.kind == "h"
        if self.layout.tracked and len(block.runs) == 1 and block.runs[0].mark != SAME:
            paragraph._p.pPr.append(parse_xml(f"<w:rPr {W}>{self.revision(block.runs[0].mark, '')}</w:rPr>"))
        self.fill(paragraph, block.runs, "<w:b/>" * (block.kind == "h"))

    def table(self, block):
        table = self.document.add_table(len(block.rows), len(block.rows[0]))
        sides = {
            "grid": "top left bottom right insideH insideV",
            "rows": "bottom insideH",
            "ends": "top bottom",
        }
        borders = "".join(
            f'<w:{side} w:val="single" w:sz="4"/>' for side in sides.get(self.layout.rules, "").split()
        )
        table._tbl.tblPr.append(parse_xml(f"<w:tblBorders {W}>{borders}</w:tblBorders>"))
        for column in table.columns:
            column.width //= self.layout.columns
        for index, (row, cells) in enumerate(zip(table.rows, block.rows, strict=True)):
            if not index:
                row._tr.get_or_add_trPr().append(parse_xml(f"<w:tblHeader {W}/>"))
            elif self.layout.tracked and cells[0] and cells[0][0].mark != SAME:
                row._tr.get_or_add_trPr().append(parse_xml(self.revision(cells[0][0].mark, "")))
            for column, (cell, runs) in enumerate(zip(row.cells, cells, strict=True)):
                cell.width = table.columns[column].width
                if self.layout.shaded and not index % 2:
                    cell._tc.tcPr.append(parse_xml(f'<w:shd {W} w:val="clear" w:fill="E5E5E5"/>'))
                cell.vertical_alignment = int(self.layout.middle)
                shape = cell.paragraphs[0].paragraph_format
                shape.space_before = shape.space_after = Pt(self.layout.padding)
                shape.alignment = WD_ALIGN_PARAGRAPH[self.layout.figures.upper()] if column else None
                self.fill(cell.paragraphs[0], runs, "<w:b/>" * (not index))

    def fill(self, paragraph, runs, look):
        for run in runs:
            paragraph._p.append(parse_xml(self.run(run, look)))

    def run(self, run, look):
        if run.note:
            raised, number = '<w:rPr><w:vertAlign w:val="superscript"/></w:rPr>', len(self.notes) + 2
            small = f'<w:sz w:val="{int(self.layout.size * 1.7)}"/>'
            body = '<w:r><w:t xml:space="preserve"> </w:t></w:r>' + "".join(
                self.run(r, small) for r in run.note
            )
            self.notes.append(
                f'<w:footnote w:id="{number}"><w:p><w:r>{raised}<w:footnoteRef/></w:r>{body}</w:p>'
                "</w:footnote>"
            )
            return f'<w:r {W}>{raised}<w:footnoteReference w:id="{number}"/></w:r>'
        tracked = self.layout.tracked and run.mark != SAME
        kind = {"solid": "single", "dashed": "dash", "wavy": "wave"}.get(
            self.layout.underline, self.layout.underline
        )
        if run.underlined:
            look += '<w:u w:val="single"/>'
        elif run.mark != SAME and not tracked:
            look += f'<w:color w:val="{self.layout.colours[run.mark == IN]}"/>'
            look += "<w:strike/>" if run.mark == OUT else f'<w:u w:val="{kind}"/>'
        tag = "w:delText" if tracked and run.mark == OUT else "w:t"
        xml = (
            f'<w:r {W}><w:rPr>{look}</w:rPr><{tag} xml:space="preserve">{html.escape(run.text)}</{tag}></w:r>'
        )
        return self.revision(run.mark, xml) if tracked else xml

    def revision(self, mark, inner):
        tag = "w:del" if mark == OUT else "w:ins"
        return (
            f'<{tag} {W} w:id="{next(self.ids)}" w:author="A" w:date="2024-01-01T00:00:00Z">{inner}</{tag}>'
        )
