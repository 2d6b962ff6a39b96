"""The smallest edits to a cycle's text files. Comments, order, quoting, encoding and line endings stay."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

import yaml

from ratebook.calc.values import Value
from ratebook.document import Origin
from ratebook.errors import InputError
from ratebook.files import encode_like
from ratebook.notation.figures import Printed
from ratebook.sources.cycle import Cycle
from ratebook.sources.figure_edits import FigureEdit, restated
from ratebook.sources.storage import CYCLE_FILE, SourceFile

_NEEDS_QUOTES_IN_YAML = re.compile(r"""^(?:[,\[\]{}#&*!|>'"%@`\s]|[-?:](?:\s|$)|$)|:(?:\s|$)|\s#|\s$""")
_OPENING = (yaml.FlowSequenceStartToken, yaml.FlowMappingStartToken)
_CLOSING = (yaml.FlowSequenceEndToken, yaml.FlowMappingEndToken)
_NEEDS_QUOTES_IN_FLOW = re.compile(r"[,\[\]{}?]")


@dataclass(frozen=True, slots=True)
class Field:
    """Where a YAML scalar or a CSV cell stands, with any quotes."""

    start: int
    stop: int
    quote: str = ""  # `"`, `'`, or for YAML's block forms `|` or `>`
    in_flow: bool = False  # between YAML's brackets or braces


class EditedFile:
    """Edits are given as offsets into the text as it was read, where every line ends in a newline alone."""

    def __init__(self, path: str, file: SourceFile, lines: list[str]) -> None:
        self.path = path  # within the cycle
        self.file = file
        self.text = "\n".join(lines)
        self._line_starts = [0, *accumulate(len(line) + 1 for line in lines)]
        self._edits: list[tuple[int, int, str]] = []
        self._field_edits: dict[Field, list[tuple[int, int, str]]] = {}

    @property
    def is_markdown(self) -> bool:
        return self.path.endswith(".md")

    @property
    def is_yaml(self) -> bool:
        return self.path.endswith((".yaml", ".yml"))

    def offset(self, origin: Origin) -> int:
        return self._line_starts[origin.line - 1] + max(origin.column - 1, 0)

    def line(self, number: int) -> range:
        """Without its ending."""
        return range(self._line_starts[number - 1], self._line_starts[number] - 1)

    def replace(self, start: int, stop: int, text: str) -> None:
        self._edits.append((start, stop, text))

    def rewrite(self, text: str) -> None:
        """Replace the whole, with the edits so far."""
        self._edits = [(0, len(self.text), text)]

    def reword(self, start: int, stop: int, text: str) -> None:
        """As `replace`, but inside a scalar or a cell, which gains the quotes that its new text needs."""
        if self.is_markdown:
            self.replace(start, stop, text)
        elif field := self.field_at(start):
            self._field_edits.setdefault(field, []).append((start, min(stop, field.stop), text))

    def field_at(self, offset: int) -> Field | None:
        index = bisect_right(self.fields, offset, key=lambda field: field.start) - 1
        return self.fields[index] if index >= 0 and offset <= self.fields[index].stop else None

    @cached_property
    def fields(self) -> list[Field]:
        return list(self._scalars() if self.is_yaml else self._cells())

    @cached_property
    def delimiter(self) -> str:
        return max(",;\t", key=re.sub(r'"[^"]*"', "", self.text).count)

    def quoted(self, text: str, *, in_flow: bool = False) -> str:
        """`text` as a new scalar or cell."""
        if not self.is_yaml:
            needs = any(character in text for character in f'"\n{self.delimiter}')
        else:
            needs = bool(
                _NEEDS_QUOTES_IN_YAML.search(text) or (in_flow and _NEEDS_QUOTES_IN_FLOW.search(text))
            )
        return '"' + self._escaped(text, '"') + '"' if needs else text

    def edited(self, start: int = 0, stop: int | None = None) -> str:
        """A stretch of the text, with the edits that lie in it."""
        stop = len(self.text) if stop is None else stop
        in_fields = [(f.start, f.stop, self._reworded(f, edits)) for f, edits in self._field_edits.items()]
        return _spliced(self.text, start, stop, [*in_fields, *self._edits])

    def data(self) -> bytes:
        return encode_like(self.edited(), self.file.data, self.file.name)

    def _reworded(self, field: Field, edits: list[tuple[int, int, str]]) -> str:
        escaped = [(start, stop, self._escaped(text, field.quote)) for start, stop, text in edits]
        text = _spliced(self.text, field.start, field.stop, escaped)
        return text if field.quote else self.quoted(text, in_flow=field.in_flow)

    def _escaped(self, text: str, quote: str) -> str:
        if quote == '"' and self.is_yaml:
            return text.replace("\\", "\\\\").replace('"', '\\"')
        return text.replace(quote, quote * 2) if quote in ("'", '"') else text

    def _scalars(self) -> Iterator[Field]:
        depth = 0
        for token in yaml.scan(self.text, yaml.SafeLoader):
            depth += isinstance(token, _OPENING) - isinstance(token, _CLOSING)
            if isinstance(token, yaml.ScalarToken):
                yield Field(token.start_mark.index, token.end_mark.index, token.style or "", depth > 0)

    def _cells(self) -> Iterator[Field]:
        ends = re.escape(self.delimiter) + r"\n"
        for match in re.finditer(rf'(?<![^{ends}]) *("(?:[^"]|"")*"|[^{ends}]*)', self.text):
            yield Field(*match.span(1), '"' if match[1].startswith('"') else "")


def _spliced(text: str, start: int, stop: int, edits: list[tuple[int, int, str]]) -> str:
    """Of edits that overlap, the one that begins first or reaches furthest counts."""
    pieces, at = [], start
    inside = (edit for edit in dict.fromkeys(edits) if start <= edit[0] and edit[1] <= stop)
    for begins, ends, new in sorted(inside, key=lambda edit: (edit[0], edit[0] != edit[1], -edit[1])):
        if begins >= at:
            pieces += [text[at:begins], new]
            at = ends
    return "".join([*pieces, text[at:stop]])


class Editor:
    """The files of one cycle that may be edited: its own, and those that it inherits."""

    def __init__(self, cycle: Cycle) -> None:
        self.cycle = cycle
        self._files: dict[str, EditedFile] = {}

    def open(self, name: str) -> EditedFile | None:
        """By its name in findings. None for a workbook, another book's file, or a base's cycle.yaml."""
        if name not in self._files and name in self.cycle.lines:
            for key, file in self.cycle.files.items():
                owner, _, path = key.partition("/")
                if file.name == name and (path != CYCLE_FILE or owner == self.cycle.name):
                    self._files[name] = EditedFile(path, file, self.cycle.lines[name])
        return self._files.get(name)

    def set_figure(self, value: Value, figure: Printed) -> bool:
        """Give a stated figure these digits and this sign. False if its file cannot be edited."""
        file = self.open(value.origin.file)
        field = file.field_at(file.offset(value.origin)) if file else None
        if file is None or field is None or value.amount is None:
            return False
        start, stop = field.start + len(field.quote), field.stop - len(field.quote)
        edit = FigureEdit(value.origin, value.amount, figure.value, figure.places, figure.grouped)
        try:
            file.reword(start, stop, restated(file.text[start:stop], edit))
        except InputError:
            return False
        return True

    def changed(self) -> dict[str, SourceFile]:
        """The edited files, by their paths within the cycle."""
        edited = (file for file in self._files.values() if file.edited() != file.text)
        return {file.path: replace(file.file, data=file.data()) for file in edited}
