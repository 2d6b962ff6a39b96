"""Fields: their instructions do not print, and their stored results do. None is ever evaluated."""

import re
from dataclasses import dataclass, field

from ratebook.ooxml.markup import Element, attribute, child, children, integer, is_on, value
from ratebook.read.symbols import symbol_at

PAGE_FIELDS = ("PAGE", "NUMPAGES", "SECTIONPAGES")
# Word works these out as it lays the page out, and stores no result.
NUMBER_FIELDS = ("LISTNUM", "AUTONUM", "AUTONUMLGL", "AUTONUMOUT")


@dataclass(slots=True)
class Field:
    instruction: str = ""
    form: Element | None = None  # a check box's or drop-down list's state
    showing: bool = False  # past the instruction, in the result

    @property
    def kind(self) -> str:
        return next(iter(self.instruction.upper().split(maxsplit=1)), "")

    def implied_text(self) -> str:
        """What prints for a field that keeps its text in its instruction or its form data."""
        arguments = self.instruction.strip()[len(self.kind) :].strip()
        match self.kind:
            case "SYMBOL" if arguments:
                font = re.search(r'\\f\s+"?([^"\\]+)', arguments)
                return symbol_at(arguments.split()[0], font[1].strip() if font else "", base=0)
            case "EQ":
                return arguments
            case "MACROBUTTON" | "GOTOBUTTON":
                return arguments.partition(" ")[2]
            case "FORMCHECKBOX":
                box = child(self.form, "w:checkBox")
                state = child(box, "w:checked")
                return "☒" if is_on(child(box, "w:default") if state is None else state) else "☐"
            case "FORMDROPDOWN":
                menu = child(self.form, "w:ddList")
                choices = dict(enumerate(attribute(entry, "val") for entry in children(menu, "w:listEntry")))
                return choices.get(integer(value(menu, "w:result") or value(menu, "w:default")) or 0, "")
        return ""


@dataclass
class Fields:
    """The fields that are open at a place in the text. They nest, and may span paragraphs."""

    open: list[Field] = field(default_factory=list)

    @property
    def in_instruction(self) -> bool:
        return any(not found.showing for found in self.open)

    @property
    def address(self) -> str:
        """Where the link leads that is open here; `#` for a place in the file."""
        for found in self.open:
            if found.kind == "HYPERLINK":
                target = re.match(r'\s*\w+\s+(?:"([^"]+)"|([^\s\\]\S*))', found.instruction)
                return target[1] or target[2] if target else "#"
        return ""

    def inside(self, *kinds: str) -> bool:
        return any(found.kind in kinds for found in self.open)
