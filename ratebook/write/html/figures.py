"""What the page says about a figure when it is clicked."""

from collections.abc import Iterable
from pathlib import Path

from ratebook.document import Document, Figure, Span
from ratebook.document.walk import notes, paragraphs
from ratebook.notation.figures import decimal_text, exact_places, parse_figure

_SHOWN_PLACES = 6


def figure_cards(document: Document, names: Iterable[str], root: Path | None = None) -> dict[str, object]:
    """The named figures and all that they are computed from, by name. Files are named from `root`."""
    lines = [*paragraphs(document.blocks), *(line for note in notes(document.blocks) for line in note.body)]
    spans = [piece for line in lines for piece in (*line.label, *line.content) if isinstance(piece, Span)]
    spans.sort(key=lambda span: span.mark.in_new)  # the new side has the last word
    known = {span.meaning.name: span.meaning for span in spans if isinstance(span.meaning, Figure)}
    known |= {figure.name: figure for figure in document.figures}
    places = {
        span.meaning.name: printed.places
        for span in spans
        if isinstance(span.meaning, Figure) and (printed := parse_figure(span.text))
    }

    cards: dict[str, object] = {}
    files = {file: _relative(file, root) for file in {figure.origin.file for figure in known.values()}}
    waiting = list(names)
    while waiting:
        figure = known.get(waiting.pop())
        if figure and figure.name not in cards:
            cards[figure.name] = _card(figure, files[figure.origin.file], places.get(figure.name, 0))
            waiting += figure.inputs
    return cards


def _card(figure: Figure, file: str, printed_places: int) -> dict[str, object]:
    card = {
        "value": _value(figure, printed_places),
        "formula": figure.formula,
        "inputs": figure.inputs,
        "check": figure.check,
        "source": f"{file}:{figure.origin.line}" if file and figure.origin.line else file,
    }
    return {key: value for key, value in card.items() if value}


def _value(figure: Figure, printed_places: int) -> str:
    if figure.value is None:
        return ""
    places = exact_places(figure.value)
    digits = decimal_text(
        figure.value, _SHOWN_PLACES if places is None else max(places, printed_places), grouped=True
    )
    return f"{digits}{'…' if places is None else ''} {figure.unit}".strip()


def _relative(file: str, root: Path | None) -> str:
    """A published file must not tell where its author keeps things."""
    if not file:
        return ""
    given = Path(file)
    if root and given.is_absolute() and given.resolve().is_relative_to(root.resolve()):
        return given.resolve().relative_to(root.resolve()).as_posix()
    hidden = given.is_absolute() or ".." in given.parts
    return given.name if hidden else given.as_posix()
