"""Stated figures that were retyped in Word."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from ratebook.document import Block, Figure, Origin, Span
from ratebook.document.walk import notes, paragraphs
from ratebook.notation.figures import Printed
from ratebook.sources import Book
from ratebook.sources.editing import Editor


def times_printed(blocks: Iterable[Block]) -> Counter[str]:
    blocks = list(blocks)
    lines = [*paragraphs(blocks), *(line for note in notes(blocks) for line in note.body)]
    meanings = (piece.meaning for line in lines for piece in line.content if isinstance(piece, Span))
    return Counter(meaning.name for meaning in meanings if isinstance(meaning, Figure))


def set_figures(
    retyped: Iterable[tuple[Figure, Printed]], places: Counter[str], book: Book, editor: Editor
) -> dict[str, str]:
    """Write each figure that was changed alike in all its `places`. Returns why each other one was not."""
    typed: defaultdict[str, list[Printed]] = defaultdict(list)
    for figure, printed in retyped:
        typed[figure.name].append(printed)
    values = {value.name: value for value in book.values()}
    reasons = {}
    for name, edits in typed.items():
        value = values.get(name)
        if value is None:
            reasons[name] = f"`{name}` belongs to another book: change it there"
        elif value.amount is None:
            reasons[name] = f"`{name}` is computed: change its formula, or the figures that it reads"
        elif len({edit.value for edit in edits}) > 1:
            reasons[name] = f"`{name}` was given different values: change it at {_place(value.origin)}"
        elif len(edits) < places[name]:
            reasons[name] = (
                f"`{name}` prints in {places[name]} places, and was edited in {len(edits)}: change it at "
                f"{_place(value.origin)}, or give this place a figure of its own"
            )
        elif not editor.set_figure(value, edits[0]):
            reasons[name] = f"`{name}` stands in a workbook or the like: change it at {_place(value.origin)}"
    return reasons


def _place(origin: Origin) -> str:
    if origin.file.lower().endswith((".xlsx", ".xlsm")):
        return f"{origin.file}, row {origin.line}, column {origin.column}"
    return f"{origin.file}:{origin.line}"
