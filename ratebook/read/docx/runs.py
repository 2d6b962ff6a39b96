"""The content of one paragraph: runs, revisions, fields, equations, note calls and drawings."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from ratebook.document import PICTURE_TEXT, Aside, Effect, Inline, Link, Mark, Picture, Span, Style
from ratebook.files import MAX_NESTING
from ratebook.ooxml import conventions
from ratebook.ooxml.markup import REVISIONS, Element, attribute, child, is_on, name, preferred, within
from ratebook.read.docx.backdrop import has_backdrop
from ratebook.read.docx.drawings import read_drawing
from ratebook.read.docx.equations import EquationReader
from ratebook.read.docx.fields import NUMBER_FIELDS, PAGE_FIELDS, Field
from ratebook.read.docx.running import PAGE_NUMBER
from ratebook.read.docx.source import StoryState
from ratebook.read.docx.styles import Format, Look
from ratebook.read.symbols import decode_symbols, symbol_at

_CHARACTERS = {"w:tab": "\t", "w:ptab": "\t", "w:cr": "\n", "w:noBreakHyphen": "\u2011"}
_OPERATOR = re.compile(rf" ?([{conventions.OPERATORS}]) ?")
# Word shows a raw line end inside a text element as a space.
_LINE_ENDS = str.maketrans("\r\n", "  ")

Looks = tuple[Look, Look]  # before and after any tracked formatting change
Floating = tuple[Element | Picture, Mark]  # a text box's content, or a picture that is placed on the page


@dataclass
class Runs:
    story: StoryState
    old: Format
    new: Format
    content: list[Inline] = field(default_factory=list)
    floating: list[Floating] = field(default_factory=list)  # what is anchored here
    id: str = ""
    move: str = ""
    in_contents: bool = False
    displays_equation: bool = False
    _link: Link | None = None
    _address: str = ""
    _effect: Effect = Effect.NONE

    def read(self, parent: Element | None, mark: Mark | None) -> None:
        if parent is None or mark is None:
            return
        for element in parent:
            match tag := name(element):
                case "w:r":
                    self._run(element, mark)
                case "w:pPr" | "w:sdtPr" | "w:sdtEndPr":
                    pass
                case "m:oMathPara" | "m:oMath":
                    self._equation(element, mark)
                case "w:fldSimple":
                    self._simple_field(element, mark)
                case "w:hyperlink":
                    target = self.story.source.memo.ids.get(attribute(element, "anchor"))
                    self._link = Link(target) if target else None
                    outside = self.story.part.relationship(attribute(element, "id", "r"))
                    self._address = outside.target if outside else ""
                    self.read(element, mark)
                    self._link, self._address = None, ""
                case "w:bookmarkStart":
                    self.id = self.id or self.story.source.memo.ids.get(attribute(element, "name"), "")
                case "w:moveFromRangeStart" | "w:moveToRangeStart":
                    self.story.move = attribute(element, "name")
                case "AlternateContent":
                    self.read(preferred(element), mark)
                case "w:subDoc" | "w:altChunk":
                    self.story.cannot_read("another file is included here")
                case _:
                    if tag in ("w:moveFrom", "w:moveTo"):
                        self.move = self.story.move
                    self.read(element, within(mark, REVISIONS.get(tag, Mark.NONE)))

    def _looks(self, properties: Element | None) -> Looks:
        if properties is None:
            return self.old.look, self.new.look
        styles = self.story.source.styles
        new = styles.look(self.new, properties)
        change = child(properties, "w:rPrChange")
        if change is None and self.old is self.new:
            return new, new
        return styles.look(self.old, properties if change is None else child(change, "w:rPr")), new

    def _run(self, run: Element, mark: Mark) -> None:
        looks = self._looks(child(run, "w:rPr"))
        styles = self.story.source.styles
        if looks[1].is_tiny or (looks[1].is_white and not has_backdrop(run, styles)):
            self._effect = Effect.INVISIBLE
        else:
            self._effect = Effect.SMALL_CAPITALS if looks[1].small_capitals else Effect.NONE
        self._run_content(run, mark, looks)

    def _run_content(self, parent: Element | None, mark: Mark | None, looks: Looks) -> None:
        if parent is None or mark is None:
            return
        for element in parent:
            match tag := name(element):
                case "w:t" | "w:delText" | "m:t":
                    text = element.text or ""
                    self._add(
                        text.translate(_LINE_ENDS) if "\n" in text or "\r" in text else text, mark, looks
                    )
                case "w:br" if self.content or attribute(element, "type") not in ("page", "column"):
                    self._add("\n", mark, looks)
                case "w:sym":
                    self._add(symbol_at(attribute(element, "char"), attribute(element, "font")), mark, looks)
                case "w:instrText" | "w:delInstrText" | "w:fldChar":
                    self._field_part(element, mark, looks)
                case "w:footnoteReference" | "w:endnoteReference":
                    self._note(element, mark, looks)
                    if attribute(element, "customMarkFollows") in ("1", "true", "on"):
                        return
                case "w:drawing" | "w:pict" | "w:object":
                    self._drawing(element, mark, looks)
                case "AlternateContent":
                    self._run_content(preferred(element), mark, looks)
                case "w:ruby":
                    self.read(child(element, "w:rubyBase"), mark)
                case _ if tag in REVISIONS:  # inside an equation, Word puts the revision in the run
                    inner = self._looks(child(element, "w:rPr"))
                    self._run_content(element, within(mark, REVISIONS[tag]), inner)
                case "w:pgNum" if self.story.running:
                    self._add(PAGE_NUMBER, mark, looks)
                case _:
                    self._add(_CHARACTERS.get(tag, ""), mark, looks)

    def _add(self, text: str, mark: Mark, looks: Looks) -> None:
        fields = self.story.fields
        if not text or (fields.open and fields.in_instruction):
            return
        if fields.open:
            self.in_contents |= fields.inside("TOC")
            if self.story.running and fields.inside(*PAGE_FIELDS):
                return
        old, new = looks
        after = _printed(text, new)
        before = after if old is new else _printed(text, old)
        if before == after:
            former = None if old.style is new.style else old.style
            address = self._address or (fields.address if fields.open else "") or "#" * new.is_link
            if after:
                self.content.append(
                    Span(
                        after,
                        new.style,
                        mark,
                        former,
                        self._link,
                        address=address,
                        effect=self._effect,
                    )
                )
            return
        # Hiding text, or setting it in capitals, changes what prints.
        for printed, look, side in ((before, old, Mark.DELETED), (after, new, Mark.INSERTED)):
            if printed and (side_mark := within(mark, side)):
                self.content.append(Span(printed, look.style, side_mark))

    def _field_part(self, element: Element, mark: Mark, looks: Looks) -> None:
        fields = self.story.fields.open
        match attribute(element, "fldCharType"):
            case "begin" if len(fields) < MAX_NESTING:
                fields.append(Field(form=child(element, "w:ffData")))
            case "separate" if fields:
                fields[-1].showing = True
            case "end" if fields:
                self._end_field(mark, looks)
            case "" if fields and not fields[-1].showing:
                fields[-1].instruction += element.text or ""

    def _simple_field(self, element: Element, mark: Mark) -> None:
        self.story.fields.open.append(Field(attribute(element, "instr"), showing=len(element) > 0))
        self.read(element, mark)
        if self.story.fields.open:
            self._end_field(mark, (self.old.look, self.new.look))

    def _end_field(self, mark: Mark, looks: Looks) -> None:
        ended = self.story.fields.open.pop()
        if ended.kind in PAGE_FIELDS and self.story.running:
            self._add(PAGE_NUMBER, mark, looks)
        elif ended.kind in NUMBER_FIELDS and not ended.showing:
            for span in self.story.labels.of_field(ended.instruction, self.new, mark):
                self._add(span.text, span.mark, looks)
        elif not ended.showing or ended.kind in ("FORMCHECKBOX", "FORMDROPDOWN"):
            self._add(ended.implied_text(), mark, looks)

    def _note(self, call: Element, mark: Mark, looks: Looks) -> None:
        if not all(look.hidden for look in looks) and (note := self.story.note(call, mark)):
            self.content.append(note)

    def _drawing(self, element: Element, mark: Mark, looks: Looks) -> None:
        drawing = read_drawing(element, self.story.part)
        self.floating += [(box, mark) for box in drawing.boxes]
        if drawing.shape and not self.story.running:
            source = self.story.source
            source.shapes.append(Aside("shape", "", source.origin, (Span(drawing.shape, mark=mark),)))
        picture = drawing.picture
        is_watermark = self.story.running and drawing.floats and drawing.unreadable
        if picture is None or is_watermark or all(look.hidden for look in looks):
            return
        if digest := self.story.source.memo.pictures.get((drawing.name, picture.digest)):
            picture = replace(picture, digest=digest)
        if drawing.floats:
            self.floating.append((picture, mark))
        else:
            self.content.append(Span(PICTURE_TEXT, mark=mark, picture=picture))
        if drawing.unreadable and not self.story.running:  # in a header it is a letterhead
            self.story.cannot_read(f"{drawing.unreadable} cannot be read as text", picture)

    def _equation(self, equation: Element, mark: Mark) -> None:
        self.displays_equation |= name(equation) == "m:oMathPara"
        spans = EquationReader(self._math_run).read(equation, mark)
        is_linear = self.story.source.styles.ours
        self.content += spans if is_linear else [replace(span, effect=Effect.EQUATION) for span in spans]

    def _math_run(self, run: Element, mark: Mark) -> list[Span]:
        inner = Runs(self.story, self.old, self.new)
        inner._run(run, mark)
        spans = [piece for piece in inner.content if isinstance(piece, Span)]
        if len(spans) < len(inner.content) or inner.floating:
            self.story.cannot_read("an equation holds a note or a text box")
        if self.story.source.styles.ours and not is_on(child(run, "m:rPr", "m:nor"), "m"):
            return [replace(span, text=_OPERATOR.sub(r" \1 ", span.text)) for span in spans]
        if is_on(child(run, "m:rPr", "m:lit"), "m"):  # saved by LibreOffice, which drops an equation's looks
            italics = self.story.source.memo.italics
            return [replace(s, style=s.style | Style.ITALIC) if s.text in italics else s for s in spans]
        return spans


def _printed(text: str, look: Look) -> str:
    if look.hidden:
        return ""
    return decode_symbols(text.upper() if look.capitals else text, look.font)
