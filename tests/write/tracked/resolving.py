"""Accept or reject a Word file's changes, and describe what is left, with none of the project's code."""

import hashlib
import posixpath
import re

from lxml import etree

from tests.word import OFFICE, WORD, unzipped

W, R = f"{{{WORD}}}", f"{{{OFFICE}/relationships}}"
UNSEEN = {"lang", "noProof", "cnfStyle", "webHidden", "headerReference", "footerReference", "printerSettings"}


def local(element):
    return etree.QName(element).localname


class Resolved:
    """A file with all its changes accepted, or all rejected."""

    def __init__(self, data, *, accept=True):
        self.files = unzipped(data)
        self.accept = accept
        self.goes = {
            W + tag for tag in (("del", "moveFrom", "cellDel") if accept else ("ins", "moveTo", "cellIns"))
        }
        self.stays = {
            W + tag for tag in ("ins", "del", "moveFrom", "moveTo", "cellIns", "cellDel")
        } - self.goes
        self.parts = {}
        self.style_names = {
            style.get(W + "styleId"): style.find(W + "name").get(W + "val").lower()
            for style in self.part("word/styles.xml").iter(W + "style")
        }

    def description(self):
        """A line for each paragraph, row, cell and section, with all that decides how it prints."""
        self.lists, self.heads = {}, {}
        return list(self.blocks(self.part("word/document.xml").find(W + "body"), "word/document.xml"))

    def part(self, path):
        if path not in self.parts:
            root = self.parts[path] = etree.fromstring(self.files.get(path, "<none/>"))
            for change in [found for found in root.iter(W + "*") if found.tag.endswith("Change")]:
                properties = change.getparent()
                properties.remove(change)
                if not self.accept and len(change):
                    apart = {*self.goes, *self.stays, W + "rPr", W + "sectPr"}
                    kept = [e for e in properties if e.tag in apart or e.tag.endswith("Reference")]
                    properties[:] = [e for e in change[0] if e.tag not in self.goes | self.stays] + kept
        return self.parts[path]

    def target(self, path, link_id):
        folder, file = posixpath.split(path)
        link = next(e for e in self.part(f"{folder}/_rels/{file}.rels") if e.get("Id") == link_id)
        is_outside = link.get("TargetMode") == "External"
        return (
            link.get("Target")
            if is_outside
            else posixpath.normpath(posixpath.join(folder, link.get("Target")))
        )

    def is_gone(self, properties):
        return properties is not None and any(element.tag in self.goes for element in properties)

    def blocks(self, parent, path):
        text = []
        for block in self.members(parent):
            if local(block) == "p":
                text += self.content(block, path)
                if not self.is_gone(block.find(f"{W}pPr/{W}rPr")):
                    yield f"{joined(text)} ¶ {self.properties(block.find(W + 'pPr'))}"
                    text = []
                    yield from self.section(block.find(f"{W}pPr/{W}sectPr"))
            elif local(block) == "sectPr":
                yield from self.section(block)
            elif rows := [row for row in self.members(block) if not self.is_gone(row.find(W + "trPr"))]:
                yield f"table {self.properties(block.find(W + 'tblPr'))}"
                for row in rows:
                    yield f"row {self.properties(row.find(W + 'trPr'))}"
                    for cell in self.members(row):
                        if not self.is_gone(cell.find(W + "tcPr")):
                            yield f"cell {self.properties(cell.find(W + 'tcPr'))}"
                            yield from self.blocks(cell, path)
        if text:
            yield f"{joined(text)} (no break)"

    def members(self, parent):
        for element in parent:
            if local(element) in ("sdt", "sdtContent", "customXml"):
                yield from self.members(element)
            elif local(element) in ("p", "tbl", "tr", "tc", "sectPr"):
                yield element

    def section(self, properties):
        if properties is None:
            return
        yield f"section {self.properties(properties)}"
        for reference in properties.iter(W + "headerReference", W + "footerReference"):
            path = self.target("word/document.xml", reference.get(R + "id"))
            self.heads[local(reference), reference.get(W + "type")] = path
        for slot, path in sorted(self.heads.items()):
            yield from (
                f"{slot} {line}" for line in self.blocks(self.part(path), path) if not line.startswith(" ¶")
            )

    def content(self, parent, path, around=""):
        """Each piece of text with its look, and the links and controls that it is in."""
        for element in parent:
            tag = local(element)
            if element.tag in self.goes or tag.endswith("Pr"):
                continue
            if tag == "r" and element.tag.startswith(W):
                look = self.properties(element.find(W + "rPr")) + around
                yield from (piece for item in element for piece in self.item(item, look, path))
            elif tag == "t":
                yield "math", element.text
            elif tag == "fldSimple":
                yield "field", f"<begin>{element.get(W + 'instr').replace(' ', '')}<separate>"
                yield from self.content(element, path, around)
                yield "field", "<end>"
            elif tag == "hyperlink":
                address = self.target(path, element.get(R + "id")) if element.get(R + "id") else ""
                yield from self.content(element, path, f"{around} link {address}#{element.get(W + 'anchor')}")
            else:
                yield from self.content(element, path, around + " control" * (tag == "sdt"))

    def item(self, item, look, path):
        tag = local(item)
        if tag in ("t", "delText"):
            yield from [(look, item.text)] if item.text else []
        elif tag in ("instrText", "delInstrText"):
            yield "field", (item.text or "").replace(" ", "")
        elif tag == "fldChar":
            yield "field", f"<{item.get(W + 'fldCharType')}>"
        elif tag in ("footnoteReference", "endnoteReference"):
            notes = f"word/{tag.removesuffix('Reference')}s.xml"
            note = next(found for found in self.part(notes) if found.get(W + "id") == item.get(W + "id"))
            yield look, f"<note {list(self.blocks(note, notes))}>"
        elif tag in ("drawing", "pict", "object", "AlternateContent"):
            links = [link for e in item.iter() for key, link in e.items() if key.startswith(R)]
            files = [hashlib.md5(self.files.get(self.target(path, link), b"")).hexdigest() for link in links]
            boxes = [list(self.blocks(box, path)) for box in item.iter(W + "txbxContent")]
            yield look, f"<drawing {files} {boxes}>"
        elif tag not in ("rPr", "lastRenderedPageBreak", "commentReference") and item.tag not in self.goes:
            yield look, f"<{tag} {item.values()} {''.join(item.itertext())}>"

    def properties(self, element):
        found = []
        for setting in () if element is None else element:
            tag, value = local(setting), setting.get(W + "val")
            if tag in ("pStyle", "rStyle", "tblStyle"):
                found.append(f"style={self.style_names.get(value, value)}")
            elif tag == "numId":
                found.append(f"list={self.list_of(value)}")
            elif tag not in {*UNSEEN, "sectPr"} and setting.tag not in self.stays:
                values = sorted(
                    f"{etree.QName(k).localname}={v}" for k, v in setting.items() if k != W + "hint"
                )
                inside = self.properties(setting)
                if values or inside or tag not in ("rPr", "rFonts", "numPr"):
                    found.append(f"{tag}({','.join(values)}{inside})")
        return " ".join(sorted(found))

    def list_of(self, list_id):
        """Lists are told apart by the order of their first use, and by how their labels are made."""
        numbering = self.part("word/numbering.xml")
        series = numbering.xpath(
            f"w:num[@w:numId='{list_id}']/w:abstractNumId/@w:val", namespaces={"w": WORD}
        )
        if not series:
            return "none"
        labels = (
            f"w:abstractNum[@w:abstractNumId='{series[0]}']/w:lvl/*[self::w:numFmt or self::w:lvlText]/@w:val"
        )
        order = [
            self.lists.setdefault(key, len(self.lists)) for key in (("list", list_id), ("series", series[0]))
        ]
        return f"{order}{numbering.xpath(labels, namespaces={'w': WORD})[:6]}"


def joined(pieces):
    text, latest = "", None
    for look, words in pieces:
        text += words if look == latest else f"[{look}]{words}"
        latest = look
    return re.sub(r"_Toc\d+", "_Toc", text)
