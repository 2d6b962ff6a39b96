"""Names, titles and sections, in the words of the printed book."""

from ratebook.calc.formulas import Assertion, Example
from ratebook.calc.problems import Snippet
from ratebook.calc.terms import Kind
from ratebook.calc.values import Column, Table, Value
from ratebook.document import Origin
from ratebook.document.walk import text_of
from ratebook.sources import Book
from ratebook.sources.inline import Composer, Record


class Wording:
    def __init__(self, book: Book) -> None:
        self._book = book

    def words(self, source: Snippet | None) -> str:
        """With its tokens filled in and its emphasis left out."""
        if source is None:
            return ""
        book = self._book
        composer = Composer(book, next(iter(book.chapters.values())), Record(), book.figures)
        return " ".join(text_of(composer.words(source)).split())

    def name(self, value: Value) -> str:
        home = self._home(value.origin)
        return value.name if home is self._book else f"{value.name} (in {home.name})"

    def section(self, defined: Value | Table | Example | Assertion) -> str:
        if isinstance(defined, Value) and defined.row:
            defined = defined.row.table
        origin = defined.condition.origin if isinstance(defined, Assertion) else defined.origin
        home = self._home(origin)
        if isinstance(defined, Assertion):
            return home.section_at(origin)
        return home.record.printed_in.get(defined.name, "")

    def about(self, table: Table) -> str:
        home = self._home(table.origin)
        place = filter(None, (self.section(table), "" if home is self._book else home.name))
        return "; ".join((self.words(table.title) or table.naming.printed, *place))

    def heading(self, column: Column) -> str:
        return ": ".join(filter(None, map(self.words, (*column.over, column.heading)))) or column.name

    def cell(self, value: Value) -> str:
        """A key stays as typed, since formulas look for it."""
        is_key = value.row and value.column and value.column.name in value.row.table.key
        kind = value.declared.kind if value.declared else None
        if (kind is Kind.TEXT and not is_key) or (
            kind is Kind.BAND and value.typed and "{{" in value.typed.text
        ):
            return self.words(value.typed)
        return value.typed.text if value.typed else ""

    def _home(self, origin: Origin) -> Book:
        home = self._book.home_of(origin)
        return home[0] if home else self._book
