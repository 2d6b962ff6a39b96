"""Edit a Word file at random, in the ways that people and Word do."""

import io
import re
from copy import deepcopy

from lxml import etree
from PIL import Image

from tests.word import OFFICE, XMLNS, field, p, r, tbl, tr, unzipped, zipped
from tests.write.tracked.resolving import W

WORDS = (
    "the",
    "Customer",
    "shall",
    "pay",
    "$4.20",
    "monthly",
    "demand",
    "thirty",
    "(30)",
    "days,",
    "rider",
    "1,250",
)
NEEDED = tuple(
    W + tag for tag in ("sectPr", "fldChar", "commentReference", "commentRangeStart", "commentRangeEnd")
)
UNIQUE = (
    *NEEDED,
    *(W + tag for tag in ("drawing", "object", "pict", "footnoteReference", "endnoteReference", "sdt")),
)


def element(markup):
    return etree.fromstring(f"<w:x {XMLNS}>{markup}</w:x>")[0]


def holds(block, tags):
    return next(block.iter(*tags), None) is not None


def edited(data, random, count):
    editor = Editor(data, random)
    edits = [getattr(editor, name) for name in dir(editor) if name.startswith("edit_")]
    for _ in range(count):
        random.choice([*edits, *[editor.edit_words] * 5])()
    return zipped(editor.files | {path: etree.tostring(root) for path, root in editor.parts.items()})


class Editor:
    def __init__(self, data, random):
        self.files, self.random, self.parts = unzipped(data), random, {}
        self.body = self.part("word/document.xml").find(W + "body")

    def part(self, path):
        if path not in self.parts:
            self.parts[path] = etree.fromstring(self.files[path])
        return self.parts[path]

    def pick(self, tag, test=lambda found: True, within=None):
        """A list of one, or of none."""
        # Word keeps a text box twice, and the two copies must agree.
        found = [e for e in (self.body if within is None else within).iter(W + tag) if test(e)]
        found = [e for e in found if next(e.iterancestors(W + "txbxContent"), None) is None]
        return self.random.sample(found, min(len(found), 1))

    def phrase(self, most=4):
        return " ".join(self.random.choices(WORDS, k=self.random.randint(1, most)))

    def loose_paragraph(self):
        """One that can go without leaving a cell empty or a field open."""
        return self.pick(
            "p", lambda e: not holds(e, NEEDED) and e.getnext() is not None and e.getnext().tag == W + "p"
        )

    def copy(self, block):
        block = deepcopy(block)
        etree.strip_elements(block, W + "bookmarkStart", W + "bookmarkEnd")
        for inner in block.iter(W + "p", W + "tr"):
            inner.attrib.clear()
        return block

    def edit_words(self, within=None):
        for text in self.pick("t", lambda e: (e.text or "").strip(), within):
            words = text.text.split(" ")
            at = self.random.randrange(len(words))
            words[at : at + self.random.randint(0, 3)] = [self.phrase()] * self.random.randint(0, 1)
            text.text = " ".join(words)
            text.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")

    def edit_spacing(self):
        for text in self.pick("t", lambda e: " " in (e.text or "").strip()):
            text.text = text.text.replace(" ", self.random.choice(("  ", "\u00a0")), 1)

    def edit_other_story(self):
        paths = [path for path in self.files if re.fullmatch(r"word/(header|footer|footnotes)\d*\.xml", path)]
        for path in self.random.sample(paths, min(len(paths), 1)):
            self.edit_words(self.part(path))

    def edit_text_box(self):
        for drawing in self.pick("r", lambda e: holds(e, [W + "txbxContent"])):
            phrase = self.phrase()
            for box in drawing.iter(W + "txbxContent"):
                box.append(element(p(phrase)))

    def edit_delete_paragraph(self):
        for paragraph in self.loose_paragraph():
            paragraph.getparent().remove(paragraph)

    def edit_insert_paragraph(self):
        for paragraph in self.pick("p", lambda e: not holds(e, UNIQUE)):
            paragraph.addnext(added := self.copy(paragraph))
            added[:] = [*added.findall(W + "pPr"), *[element(r(self.phrase(14)))] * self.random.randint(0, 3)]

    def edit_end(self):
        last = [block for block in self.body if block.tag in (W + "p", W + "tbl")][-1]
        if last.tag == W + "p":
            last.addnext(element(p(self.phrase(9), properties='<w:jc w:val="center"/>')))

    def edit_move(self):
        for paragraph in self.loose_paragraph():
            for place in self.pick("p", lambda e: e.getparent() is self.body):
                place.addprevious(paragraph)

    def edit_split(self):
        for run in self.pick(
            "r", lambda e: e.getparent().tag == W + "p" and not holds(e.getparent(), NEEDED)
        ):
            paragraph = run.getparent()
            paragraph.addnext(rest := element(p()))
            rest[:] = [*map(deepcopy, paragraph.findall(W + "pPr")), run, *run.itersiblings()]

    def edit_join(self):
        for paragraph in self.loose_paragraph():
            following = paragraph.getnext()
            start = len(following.findall(W + "pPr"))
            following[start:start] = [*(e for e in paragraph if e.tag != W + "pPr"), element(r(" "))]
            paragraph.getparent().remove(paragraph)

    def edit_look(self):
        for run in self.pick("r", lambda e: e.find(W + "t") is not None):
            etree.strip_elements(run, W + "rPr")
            look = self.random.choice(("<w:b/>", '<w:sz w:val="30"/>', '<w:i/><w:color w:val="FF0000"/>'))
            run.insert(0, element(f"<w:rPr>{look}</w:rPr>"))

    def edit_layout(self):
        for paragraph in self.pick("p", lambda e: not holds(e, UNIQUE)):
            etree.strip_elements(paragraph, W + "pPr")
            paragraph.insert(0, element('<w:pPr><w:ind w:left="900"/></w:pPr>'))

    def edit_row(self):
        for row in self.pick(
            "tr", lambda e: len(e.getparent().findall(W + "tr")) > 1 and not holds(e, UNIQUE)
        ):
            if self.random.random() < 0.5:
                row.getparent().remove(row)
            else:
                row.addnext(added := self.copy(row))
                for cell in added.findall(W + "tc"):
                    self.edit_words(cell)

    def edit_column(self):
        for table in self.pick("tbl", lambda e: not holds(e, (*UNIQUE, W + "gridSpan", W + "gridBefore"))):
            rows = [row.findall(W + "tc") for row in table.findall(W + "tr")]
            columns = table.findall(f"{W}tblGrid/{W}gridCol")
            if len(columns) > 2 and {len(cells) for cells in rows} == {len(columns)}:
                at = self.random.randrange(1, len(columns))
                for cells in (columns, *rows):
                    cells[at].getparent().remove(cells[at])

    def edit_table(self):
        for paragraph in self.loose_paragraph():
            table = element(tbl(*(tr(self.phrase(), self.phrase(1)) for _ in range(2))))
            columns = '<w:gridCol w:w="2000"/>' * 2
            table[0:0] = [element("<w:tblPr/>"), element(f"<w:tblGrid>{columns}</w:tblGrid>")]
            paragraph.addnext(table)

    def edit_field_or_link(self):
        words = self.phrase()
        address = f"https://example.com/{words[0]}"
        for paragraph in self.pick("p", lambda e: not holds(e, NEEDED)):
            markup = self.random.choice(
                (
                    field(f"DOCPROPERTY name{self.random.randrange(3)}", words),
                    f'<w:hyperlink r:id="{self.link("hyperlink", address)}">{r(words)}</w:hyperlink>',
                    f"<w:sdt><w:sdtPr/><w:sdtContent>{r(words)}</w:sdtContent></w:sdt>",
                )
            )
            paragraph.extend(element(f"<w:p>{r(' ')}{markup}</w:p>"))

    def edit_section(self):
        for section in self.pick("sectPr"):
            if section.getparent() is not self.body and self.random.random() < 0.5:
                section.getparent().remove(section)
            else:
                for margins in section.iter(W + "pgMar"):
                    margins.set(W + "left", "1234")

    def edit_picture(self):
        paths = [
            path for path in self.files if path.startswith("word/media/") and path.endswith((".png", ".jpeg"))
        ]
        for path in self.random.sample(paths, min(len(paths), 1)):
            image = Image.new("RGB", (8, 8), (self.random.randrange(256), 0, 0))
            image.save(data := io.BytesIO(), path.rpartition(".")[2])
            self.files[path] = data.getvalue()

    def edit_list_ids(self):
        """As Word does when it saves."""
        if "word/numbering.xml" in self.files:
            lists = self.part("word/numbering.xml").findall(W + "num")
            ids = [found.get(W + "numId") for found in lists]
            renamed = dict(zip(ids, self.random.sample(ids, len(ids)), strict=True))
            for found in lists:
                found.set(W + "numId", renamed[found.get(W + "numId")])
            for path in [path for path, data in self.files.items() if b"<w:numId" in data]:
                for use in self.part(path).iter(W + "numId"):
                    use.set(W + "val", renamed.get(use.get(W + "val"), use.get(W + "val")))

    def edit_list_labels(self):
        if "word/numbering.xml" in self.files:
            for form in self.pick(
                "numFmt", lambda e: e.get(W + "val") == "decimal", self.part("word/numbering.xml")
            ):
                form.set(W + "val", "upperRoman")

    def link(self, kind, address):
        links = self.part("word/_rels/document.xml.rels")
        attributes = {"Type": f"{OFFICE}/relationships/{kind}", "Target": address, "TargetMode": "External"}
        return etree.SubElement(links, links[0].tag, Id=f"added{len(links)}", **attributes).get("Id")
