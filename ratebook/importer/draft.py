"""The sources while they are being written, and the record of what became of each block."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum

import yaml

from ratebook.document import Origin, Paragraph, Row, Table
from ratebook.findings import Finding, Severity
from ratebook.inference.subject import Subject
from ratebook.rates import Rate

_WIDTH = 100


class Form(IntEnum):
    """How much is made of a block. One that does not print as the original did is tried in the next form."""

    LIVE = 0
    STATIC = 1  # no tokens, formulas or checks
    BARE = 2  # and no emphasis, generated label or CSV file


@dataclass
class Draft:
    subject: Subject
    rates: Sequence[Rate]
    forms: Mapping[int, Form]  # by the block's index
    files: dict[str, str] = field(default_factory=dict)
    owners: dict[str, list[int | None]] = field(default_factory=dict)  # for each line of a file, its block
    made: Counter[str] = field(default_factory=Counter)
    left: list[Finding] = field(default_factory=list)
    units: dict[str, object] = field(default_factory=dict)  # those that the cycle must define
    repeats: list[Paragraph | Table | Row] = field(default_factory=list)  # of a table's title and head
    added: set[str] = field(default_factory=set)  # the ids of built lines that the original lacks
    picture_files: dict[str, tuple[str, bytes]] = field(default_factory=dict)  # by the picture's digest
    unprinted: dict[str, list[int]] = field(default_factory=dict)  # by digest, the blocks that hold it
    heads: list[Row] = field(default_factory=list)  # the rows that became column headings

    @property
    def contents(self) -> dict[str, bytes]:
        """Every file of the cycle, by its path."""
        pictures = {name: data for name, data in self.picture_files.values() if data}
        return {name: text.encode() for name, text in self.files.items()} | pictures

    def form(self, block: int) -> Form:
        return self.forms.get(block, Form.LIVE)

    def add(self, file: str, text: str, block: int | None = None) -> None:
        self.files[file] = self.files.get(file, "") + text
        self.owners.setdefault(file, []).extend([block] * text.count("\n"))

    def owner(self, file: str, line: int) -> int | None:
        lines = self.owners.get(file, [])
        return lines[min(max(line, 1), len(lines)) - 1] if lines else None

    def leave(self, block: int, origin: Origin, message: str) -> None:
        section = self.subject.section(block)
        self.left.append(Finding("not-imported", message, origin, Severity.NOTE, section))


class Flow(dict[str, object]):
    """A mapping that is written on one line."""


class _Dumper(yaml.SafeDumper):
    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)

    def ignore_aliases(self, data: object) -> bool:
        return True

    def choose_scalar_style(self) -> str:
        style = super().choose_scalar_style()
        assert isinstance(self.event, yaml.ScalarEvent)
        return '"' if style == "'" and not re.search(r'["\\]', self.event.value) else style


def _text(dumper: _Dumper, text: str) -> yaml.Node:
    # Our loader reads every scalar as text, so `yes` and `0.060` need no quotes.
    tag = "tag:yaml.org,2002:str"
    if re.fullmatch(r"yes|no|\d+(\.\d+)?", text):
        tag = dumper.resolve(yaml.ScalarNode, text, (True, False))  # type: ignore[no-untyped-call]
    return dumper.represent_scalar(tag, text, ">" if len(text) > _WIDTH - 20 else None)


_Dumper.add_representer(str, _text)
_Dumper.add_representer(Flow, lambda out, data: out.represent_mapping("tag:yaml.org,2002:map", data, True))
_Dumper.add_representer(tuple, lambda out, data: out.represent_sequence("tag:yaml.org,2002:seq", data, True))


def as_yaml(data: Mapping[str, object], indent: int = 0) -> str:
    """Tuples and `Flow` mappings go on one line."""
    text = yaml.dump(dict(data), Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=_WIDTH - indent)
    return "".join(" " * indent + line + "\n" for line in text.split("\n")[:-1])
