"""PDF files drawn operator by operator, so that a test decides where every glyph and rule goes."""

import io
import re
import zlib

import pydyf
from pdfminer.fontmetrics import FONT_METRICS

FONTS = {"R": "Helvetica", "B": "Helvetica-Bold", "T": "Times-Roman", "C": "Courier"}
_MARKED = re.compile(r"(\[-.*?-\]|\{\+.*?\+\}|\*\*.*?\*\*)")


def width(text, size=11, font="R"):
    return sum(FONT_METRICS[FONTS[font]][1][letter] for letter in text) * size / 1000


class Sheet:
    """One page. Positions are in points from the top left corner."""

    def __init__(self, *, pen="line", colour="0 0 0", spill=0.0, size=(612, 792), rotate=0):
        self.pen, self.colour, self.spill, self.size, self.rotate = pen, colour, spill, size, rotate
        self.operators, self.annotations, self.images = [], [], []

    def raw(self, operators):
        self.operators.append(operators)
        return self

    def show(self, x, y, text, *, size=11, font="R", state=""):
        string = text.encode("cp1252").hex()
        return self.raw(f"q {state} BT /{font} {size} Tf {x} {self.size[1] - y} Td <{string}> Tj ET Q")

    def write(self, x, y, markup, *, size=11, font="R"):
        """Text in which `[-this-]` is struck, `{+this+}` underlined and `**this**` bold."""
        for part in filter(None, _MARKED.split(markup)):
            kind = part[:2] if _MARKED.fullmatch(part) else ""
            text, face = part[2:-2] if kind else part, "B" if kind == "**" else font
            end = x + width(text, size, face)
            self.show(x, y, text, size=size, font=face, state=f"{self.colour} rg" * (kind in ("[-", "{+")))
            if kind in ("[-", "{+"):
                self._mark(x - self.spill, end + self.spill, y, size, struck=kind == "[-")
            x = end
        return self

    def lines(self, *lines, top=100, left=72, step=14, **options):
        for index, line in enumerate(lines):
            self.write(left, top + index * step, line, **options)
        return self

    def table(self, rows, *, top=100, columns=(72, 200, 330, 460), ruled=True, under=3.0):
        for index, row in enumerate(rows):
            y = top + 16 * index
            for x, cell in zip(columns, row, strict=False):
                self.write(x + 4, y, cell)
            if ruled:
                self.rule(columns[0], y + under, columns[-1], y + under)
        if ruled:
            self.rule(columns[0], top + under - 16, columns[-1], top + under - 16)
            for x in columns:
                self.rule(x, top + under - 16, x, top + under + 16 * (len(rows) - 1))
        return self

    def rule(self, left, top, right, bottom, state="0.5 w"):
        return self.raw(f"q {state} {left} {self.size[1] - top} m {right} {self.size[1] - bottom} l S Q")

    def box(self, left, top, right, bottom, colour="1 1 1"):
        return self.raw(f"q {colour} rg {left} {self.size[1] - bottom} {right - left} {bottom - top} re f Q")

    def picture(self, left, top, right, bottom, shade=200):
        self.images.append(shade)
        matrix = f"{right - left} 0 0 {bottom - top} {left} {self.size[1] - bottom}"
        return self.raw(f"q {matrix} cm /I{len(self.images)} Do Q")

    def annotate(self, kind, left, top, right, bottom, **entries):
        low, high = self.size[1] - bottom, self.size[1] - top
        corners = pydyf.Array([left, high, right, high, left, low, right, low])
        rectangle = pydyf.Array([left, low, right, high])
        fields = {"Type": "/Annot", "Subtype": f"/{kind}", "Rect": rectangle, "QuadPoints": corners}
        self.annotations.append(pydyf.Dictionary(fields | entries))
        return self

    def _mark(self, left, right, baseline, size, *, struck):
        y = baseline + (-0.28 if struck else 0.11) * size
        stroke = f"0.6 w {self.colour} RG"
        if self.pen == "annotation":
            self.annotate("StrikeOut" if struck else "Underline", left, baseline - size, right, baseline + 3)
        elif self.pen == "rectangle":
            self.box(left, y - 0.3, right, y + 0.3, self.colour)
        elif self.pen == "double":
            self.rule(left, y - 0.6, right, y - 0.6, stroke).rule(left, y + 0.8, right, y + 0.8, stroke)
        elif self.pen == "dashes":
            for x in range(round(left * 10), round(right * 10), 30):
                self.rule(x / 10, y, min(x / 10 + 2, right), y, stroke)
        elif self.pen == "curve":
            up, third = self.size[1] - y, (right - left) / 3
            path = f"{left} {up} m {left + third} {up + 1} {right - third} {up - 1} {right} {up} c"
            self.raw(f"q {stroke} {path} S Q")
        else:
            self.rule(left, y, right, y, stroke + " [2 1] 0 d" * (self.pen == "dash pattern"))


def pdf(*sheets):
    file = pydyf.PDF()

    def added(item):
        file.add_object(item)
        return item.reference

    def font(name):
        fields = {
            "Type": "/Font",
            "Subtype": "/Type1",
            "BaseFont": f"/{name}",
            "Encoding": "/WinAnsiEncoding",
        }
        return added(pydyf.Dictionary(fields))

    def image(shade):
        fields = {"Subtype": "/Image", "Width": 8, "Height": 8, "ColorSpace": "/DeviceGray"}
        fields |= {"BitsPerComponent": 8, "Filter": "/FlateDecode"}
        return added(pydyf.Stream([zlib.compress(bytes([shade]) * 64)], fields))

    fonts = pydyf.Dictionary({key: font(name) for key, name in FONTS.items()})
    for sheet in sheets:
        images = pydyf.Dictionary({f"I{n}": image(shade) for n, shade in enumerate(sheet.images, 1)})
        page = {
            "Type": "/Page",
            "Parent": file.pages.reference,
            "MediaBox": pydyf.Array([0, 0, *sheet.size]),
            "Rotate": sheet.rotate,
            "Contents": added(pydyf.Stream(sheet.operators)),
            "Resources": pydyf.Dictionary({"Font": fonts, "XObject": images}),
            "Annots": pydyf.Array(map(added, sheet.annotations)),
        }
        file.add_page(pydyf.Dictionary(page))
    output = io.BytesIO()
    file.write(output)
    return output.getvalue()
