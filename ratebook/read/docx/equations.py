"""Word's equations (OMML) as linear text: a stacked fraction becomes `(a+b)/c`."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from ratebook.document import Mark, Span, Style
from ratebook.ooxml.markup import REVISIONS, Element, attribute, child, children, is_on, name, within

_ONE_TERM = re.compile(r"[\w.,$%]*|\([^()]*\)")
_LISTS = {"m:eqArr": ("m:e", "\n"), "m:m": ("m:mr", "; "), "m:mr": ("m:e", ", ")}
_SCRIPTS = {"m:sub": Style.SUBSCRIPT, "m:sup": Style.SUPERSCRIPT, "m:lim": Style.SUBSCRIPT}


@dataclass(frozen=True)
class EquationReader:
    read_run: Callable[[Element, Mark], list[Span]]

    def read(self, element: Element | None, mark: Mark | None) -> list[Span]:
        if element is None or mark is None:
            return []
        tag = name(element)
        if tag in ("m:r", "w:r"):
            return self.read_run(element, mark)
        if tag.endswith("Pr"):
            return []
        mark = within(mark, REVISIONS.get(tag, Mark.NONE))
        properties = child(element, f"{tag}Pr")
        spans = self._structure(element, properties, mark, _control_mark(properties, mark))
        if tag in _SCRIPTS:
            script = Style.SUPERSCRIPT if _is_upper_limit(element) else _SCRIPTS[tag]
            return [_scripted(span, script) for span in spans]
        return spans

    def _structure(
        self, element: Element, properties: Element | None, mark: Mark | None, own_mark: Mark | None
    ) -> list[Span]:
        def sign(text: str) -> list[Span]:
            return [Span(text, mark=own_mark)] if text and own_mark else []

        def setting(key: str, default: str) -> list[Span]:
            found = child(properties, key)
            return sign(default if found is None else attribute(found, "val", "m"))

        def part(key: str) -> list[Span]:
            return self.read(child(element, key), mark)

        def joined(key: str, separator: list[Span]) -> list[Span]:
            parts = [self.read(inner, mark) for inner in children(element, key)]
            return [span for spans in parts for span in (*separator, *spans)][len(separator) :]

        match name(element):
            case "m:f":
                return _grouped(part("m:num"), own_mark) + sign("/") + _grouped(part("m:den"), own_mark)
            case "m:d":
                inside = joined("m:e", setting("m:sepChr", "|"))
                return setting("m:begChr", "(") + inside + setting("m:endChr", ")")
            case "m:rad":
                degree = [_scripted(span, Style.SUPERSCRIPT) for span in part("m:deg")]
                return degree + sign("√") + _grouped(part("m:e"), own_mark)
            case "m:nary":
                return setting("m:chr", "∫") + part("m:sub") + part("m:sup") + sign(" ") + part("m:e")
            case "m:func":
                return part("m:fName") + sign(" ") + part("m:e")
            case "m:acc":
                return part("m:e") + setting("m:chr", "\u0302")
            case "m:bar":
                return part("m:e") + sign("\u0305")
            case tag if tag in _LISTS:
                member, separator = _LISTS[tag]
                return joined(member, sign(separator))
            case "m:phant" if (shown := child(properties, "m:show")) is not None and not is_on(shown, "m"):
                return []
        return [span for inner in element for span in self.read(inner, mark)]


def _control_mark(properties: Element | None, mark: Mark | None) -> Mark | None:
    """The mark on a structure's own signs: its fraction bar, its brackets."""
    control = child(properties, "m:ctrlPr")
    for element in () if control is None else control.iter():
        mark = within(mark, REVISIONS.get(name(element), Mark.NONE))
    return mark


def _is_upper_limit(element: Element) -> bool:
    parent = element.getparent()
    return parent is not None and name(parent) == "m:limUpp"


def _scripted(span: Span, script: Style) -> Span:
    if span.style & (Style.SUBSCRIPT | Style.SUPERSCRIPT):
        return span
    former = None if span.former_style is None else span.former_style | script
    return replace(span, style=span.style | script, former_style=former)


def _grouped(spans: list[Span], mark: Mark | None) -> list[Span]:
    """In brackets, in whichever version has more than one term here."""
    in_old = not _ONE_TERM.fullmatch("".join(span.text for span in spans if span.mark.in_old))
    in_new = not _ONE_TERM.fullmatch("".join(span.text for span in spans if span.mark.in_new))
    if in_old != in_new:
        mark = within(mark, Mark.INSERTED if in_new else Mark.DELETED)
    if mark is None or not (in_old or in_new):
        return spans
    return [Span("(", mark=mark), *spans, Span(")", mark=mark)]
