"""A paragraph's XML as a row of the smallest things that can be inserted or deleted."""

import re
from dataclasses import dataclass, field
from enum import Enum, auto

from ratebook.document import PICTURE_TEXT, Mark
from ratebook.ooxml.building import find, qualified
from ratebook.ooxml.markup import Element, attribute, child, name, preferred, value
from ratebook.ooxml.package import Part
from ratebook.ooxml.properties import form
from ratebook.read.docx.drawings import read_drawing
from ratebook.redline.stream import BREAK, NOTE

DRAWINGS = ("w:drawing", "w:pict", "w:object")
NOTE_CALLS = ("w:footnoteReference", "w:endnoteReference")
_WRAPPERS = ("w:hyperlink", "w:fldSimple", "w:sdt", "w:customXml", "w:dir", "w:bdo")
_CHARACTERS = {"w:tab": "\t", "w:ptab": "\t", "w:cr": "\n", "w:br": "\n", "w:noBreakHyphen": "\u2011"}
_UNPRINTED = ("w:lastRenderedPageBreak", "w:commentReference", "w:annotationRef")
# Word names the bookmarks of a contents page anew each time that it updates it.
_CONTENTS_BOOKMARK = re.compile(r"_Toc\d+")
_OLDER_SHAPES = "{urn:schemas-microsoft-com:vml}*"
_OLDER_LOOKS = ("fillcolor", "strokecolor", "from", "to")
_FIELD_END = "end of field"


class Kind(Enum):
    TEXT = auto()  # one character
    ITEM = auto()  # any other content of a run: a tab, a picture, a note's call
    EQUATION = auto()
    OPENING = auto()  # of a field, with its instruction; or of a link or a content control
    CLOSING = auto()
    BREAK = auto()  # the end of the paragraph
    MARKER = auto()  # prints nothing, and is not compared: the end of a bookmark or of a comment's range


@dataclass(slots=True, eq=False)
class Atom:
    kind: Kind
    key: str  # two atoms are the same if their keys are
    text: str  # as the Document has it, roughly
    element: Element
    run: Element | None = None
    mark: Mark = Mark.NONE
    move: str = ""
    partner: "Atom | None" = None  # the same atom in the other version
    other_end: "Atom | None" = None  # of an opening or a closing, if that is in the same paragraph
    instruction: "list[Atom] | None" = field(default=None, repr=False)  # what follows a field's opening


def atoms_of(paragraph: Element, part: Part) -> list[Atom]:
    reader = _Reader(part)
    reader.read(paragraph)
    ends_section = child(paragraph, "w:pPr", "w:sectPr") is not None
    return [
        *_with_fields(reader.atoms),
        Atom(Kind.BREAK, "section" if ends_section else "break", BREAK, paragraph),
    ]


def content_of(wrapper: Element) -> Element:
    """The element that holds what a link, a field or a content control has in it."""
    content = child(wrapper, "w:sdtContent")
    return wrapper if content is None else content


def is_property(element: Element) -> bool:
    return name(element).endswith("Pr") or name(element) == "w:fldData"


class _Reader:
    def __init__(self, part: Part) -> None:
        self.part = part
        self.atoms: list[Atom] = []

    def read(self, parent: Element) -> None:
        for element in parent:
            tag = name(element)
            if tag == "w:r":
                self._run(element)
            elif tag in _WRAPPERS:
                self._wrapper(element)
            elif tag == "w:smartTag":  # Word no longer keeps these
                self.read(element)
            elif tag in ("m:oMath", "m:oMathPara"):
                text = "".join(found.text or "" for found in find(element, "m:t"))
                self.atoms.append(Atom(Kind.EQUATION, _equation_key(element), text, element))
            elif tag == "AlternateContent" and (branch := preferred(element)) is not None:
                self.read(branch)
            elif not is_property(element):
                self.atoms.append(Atom(Kind.MARKER, "", "", element))

    def _wrapper(self, wrapper: Element) -> None:
        opening = Atom(Kind.OPENING, self._wrapper_key(wrapper), "", wrapper)
        closing = Atom(Kind.CLOSING, "", "", wrapper)
        _join(opening, closing)
        self.atoms.append(opening)
        self.read(content_of(wrapper))
        self.atoms.append(closing)

    def _wrapper_key(self, wrapper: Element) -> str:
        match tag := name(wrapper):
            case "w:fldSimple":
                return _field_key(attribute(wrapper, "instr"))
            case "w:hyperlink":
                link = self.part.relationship(attribute(wrapper, "id", "r"))
                anchor = _CONTENTS_BOOKMARK.sub("_Toc", attribute(wrapper, "anchor"))
                return f"link {link.target if link else ''}#{anchor}"
            case "w:sdt":  # a check box keeps its state in its properties, where it cannot be tracked
                state = [found.values() for found in wrapper.iterfind("{*}sdtPr/{*}checkbox/{*}checked")]
                return f"control {value(wrapper, 'w:sdtPr', 'w:tag')} {state}"
        return f"{tag} {wrapper.values()}"

    def _run(self, run: Element) -> None:
        for element in run:
            tag = name(element)
            if tag == "w:t":
                self.atoms += [Atom(Kind.TEXT, c, c, element, run) for c in element.text or ""]
            elif tag in _UNPRINTED:
                self.atoms.append(Atom(Kind.MARKER, "", "", element, run))
            elif tag != "w:rPr":
                self.atoms.append(Atom(Kind.ITEM, *self._item(element), element, run))

    def _item(self, element: Element) -> tuple[str, str]:
        """Its key and its text."""
        tag = name(element)
        if tag in NOTE_CALLS:
            return tag, NOTE
        if tag in DRAWINGS or (tag == "AlternateContent" and find(element, *DRAWINGS)):
            drawing = read_drawing(element, self.part)
            if drawing.picture is None:
                return f"shape {len(drawing.boxes)} {'' if drawing.boxes else _outline(element)}", ""
            size = [round(side) for side in drawing.picture.size or ()]
            key = f"picture {drawing.picture.digest} {size} {len(drawing.boxes)}"
            return key, "" if drawing.floats else PICTURE_TEXT
        if tag == "w:fldChar":
            return f"{attribute(element, 'fldCharType')} {form(child(element, 'w:ffData'))}", ""
        return f"{tag} {sorted(element.items())} {''.join(map(str, element.itertext()))}", _CHARACTERS.get(
            tag, ""
        )


def _with_fields(atoms: list[Atom]) -> list[Atom]:
    """Make one atom of each field's beginning and instruction, and join it to the field's end."""
    if not any(atom.kind is Kind.ITEM and name(atom.element) == "w:fldChar" for atom in atoms):
        return atoms
    found: list[Atom] = []
    begun: list[Atom] = []
    instruction: list[Atom] | None = None  # the one that is being read
    depth = 0  # of the fields inside it
    for atom in atoms:
        part = attribute(atom.element, "fldCharType") if atom.kind is Kind.ITEM else ""
        if instruction is not None and (depth or part != "end"):
            instruction.append(atom)
            depth += (part == "begin") - (part == "end")
            instruction = None if part == "separate" and not depth else instruction
            continue
        found.append(atom)
        instruction = None
        if part == "begin":
            atom.kind, atom.instruction = Kind.OPENING, []
            instruction = atom.instruction
            begun.append(atom)
        elif part == "end":
            atom.kind, atom.key = Kind.CLOSING, _FIELD_END
            if begun:
                _join(_named(begun.pop()), atom)
    for opening in begun:
        _named(opening)
    return found


def _named(opening: Atom) -> Atom:
    words = "".join(a.key if a.kind is Kind.TEXT else a.element.text or "" for a in opening.instruction or ())
    opening.key = _field_key(words) + (opening.key if len(opening.element) else "")
    return opening


def _join(opening: Atom, closing: Atom) -> None:
    opening.other_end, closing.other_end = closing, opening
    closing.key = f"end of {opening.key}"


def _field_key(instruction: str) -> str:
    return "field " + " ".join(_CONTENTS_BOOKMARK.sub("_Toc", instruction).split())


def _equation_key(equation: Element) -> str:
    """Its structure, signs and text, however that is divided into runs."""
    parts = []
    for element in equation.iter(qualified("m:*")):
        if (tag := name(element)) == "m:t":
            parts.append(element.text or "")
        elif tag != "m:r" and not tag.endswith("Pr") and tag not in ("m:sty", "m:nor", "m:lit"):
            parts.append(f"<{tag}{element.values()}>")
    return "".join(parts)


def _outline(drawing: Element) -> object:
    """The size, form and colours of a plain shape, as Word shows it or else as older programs do."""
    if shapes := [form(properties, ("extLst",)) for properties in drawing.iter("{*}spPr")]:
        return shapes
    return [[(name(shape), shape.get(key)) for key in _OLDER_LOOKS] for shape in drawing.iter(_OLDER_SHAPES)]
