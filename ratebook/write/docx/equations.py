"""A formula as a Word equation (OMML) that reads back as the same text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ratebook.document import Inline, Mark, Paragraph, Role, Span, Style
from ratebook.document.content import merged
from ratebook.ooxml import conventions
from ratebook.ooxml.building import add, add_text, legal
from ratebook.ooxml.markup import Element
from ratebook.write.docx.runs import add_look

_SCRIPTS = Style.SUBSCRIPT | Style.SUPERSCRIPT
_OPERATOR = re.compile(rf"( [{conventions.OPERATORS}] )")
_BREAKS = re.compile(rf"{_OPERATOR.pattern}|(?=, )")
# LibreOffice never breaks a line inside an equation, so a long formula is a row of shorter ones.
_LONGEST_PIECE = 40


def fits_equation(content: Sequence[Inline]) -> bool:
    """Only Word sees a revision inside an equation, so a changed formula is tracked as ordinary text."""
    return bool(content) and all(
        isinstance(piece, Span)
        and piece.mark is Mark.NONE
        and piece.former_style is None
        and not piece.picture
        for piece in content
    )


def add_equation(paragraph: Element, content: Sequence[Inline]) -> None:
    equation = None
    length = 0
    for term in _terms(content):
        if term.text in ("\n", "\t"):
            run = add(paragraph, "w:r")
            add_look(run, term.style)
            add(run, "w:br" if term.text == "\n" else "w:tab")
            equation = None
            continue
        is_operator = _OPERATOR.fullmatch(term.text) is not None
        is_script = bool(term.style & _SCRIPTS)
        may_break = not is_script and (is_operator or term.text.startswith(", "))
        if equation is None or (may_break and length > _LONGEST_PIECE):
            equation, length = add(paragraph, "m:oMath"), 0
            is_operator = False  # LibreOffice loses a sign that has nothing on its left, so it goes as text
        _add_run(_script_place(equation, term.style) if is_script else equation, term, is_operator)
        length += len(term.text)


def italic_terms(lines: Iterable[Paragraph]) -> frozenset[str]:
    """The terms that are italic in every formula that has them."""
    terms = [term for line in lines if line.role is Role.FORMULA for term in _terms(line.content)]
    upright = {term.text for term in terms if Style.ITALIC not in term.style}
    return frozenset(legal(term.text) for term in terms if term.text not in upright)


def _terms(content: Sequence[Inline]) -> Iterator[Span]:
    plain = [replace(piece, meaning=None) for piece in content if isinstance(piece, Span)]
    for span in merged(plain):
        assert isinstance(span, Span)
        for line in re.split(r"([\n\t])", span.text):
            yield from (replace(span, text=term) for term in _BREAKS.split(line) if term)


def _script_place(equation: Element, style: Style) -> Element:
    """Make the equation's last term the base of a subscript or superscript, and give the script's place."""
    base = list(equation)[-1:]
    lowered = Style.SUBSCRIPT in style
    scripted = add(equation, "m:sSub" if lowered else "m:sSup")
    holder = add(scripted, "m:e")
    holder.extend(base)
    return add(scripted, "m:sub" if lowered else "m:sup")


def _add_run(parent: Element, term: Span, is_operator: bool) -> None:
    run = add(parent, "m:r")
    if not is_operator:
        add(add(run, "m:rPr"), "m:nor")  # words and figures stay upright and keep their spaces
    add_look(run, term.style & ~_SCRIPTS)
    add_text(run, "m:t", term.text.strip() if is_operator else term.text)
