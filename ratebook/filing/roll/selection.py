"""Which figures a list of names means: whole schedules, tables, columns, rows or single figures."""

from collections.abc import Iterable

from ratebook.calc.values import Value
from ratebook.errors import InputError, did_you_mean
from ratebook.sources import Book


def selected(book: Book, names: Iterable[str]) -> set[Value]:
    wanted = {_plain(name): name for name in names}
    known = {value: _names_of(value, book) for value in book.values()} if wanted else {}
    every = {name for own in known.values() for name in own} | set(book.chapters)
    if unknown := sorted(wanted.keys() - set(map(_plain, every))):
        hint = did_you_mean(wanted[unknown[0]], every)
        problem = f"{book.name} has no schedule, table or figure `{wanted[unknown[0]]}`"
        raise InputError(f"{problem}; {hint}" if hint else f"{problem}.")
    return {value for value, own in known.items() if any(_plain(name) in wanted for name in own)}


def _plain(name: str) -> str:
    return name.strip().replace('"', "").replace("'", "").casefold()


def _names_of(value: Value, book: Book) -> list[str]:
    """Each with and without its document's name."""
    document, _, name = (value.row.table if value.row else value).name.rpartition(".")
    names = [name]
    if value.row and value.column:
        row, column = f"{name}[{value.row.label}]", value.column.name
        names += [row, f"{name}.{column}", f"{row}.{column}"]
    chapter = book.chapters[document]
    codes = filter(None, (chapter.code_with(""), chapter.code_with(book.cycle.suffix)))
    return [document, *codes, *names, *(f"{document}.{each}" for each in names)]
