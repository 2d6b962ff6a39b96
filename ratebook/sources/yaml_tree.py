"""YAML with positions, and with every scalar kept as text: `0.060` stays `0.060`, and `no` a word."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

import yaml

from ratebook.calc.arguments import parse_flag
from ratebook.calc.problems import CalcError, Snippet
from ratebook.document import NOWHERE, Origin
from ratebook.files import MAX_NESTING
from ratebook.sources.log import Log

T = TypeVar("T")

_PASTED_SPACE = re.compile(r" *(?:\w+:|-)?\u00a0")
MAX_ALIASED_NODES = 100_000
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class Items(list["Node"]):
    origin: Origin = NOWHERE


class Fields(dict[str, "Node"]):
    """A mapping. Its accessors expect that `shapes` has checked it."""

    def __init__(self, origin: Origin = NOWHERE) -> None:
        super().__init__()
        self.origin = origin
        self.key_origins: dict[str, Origin] = {}

    def snippet(self, key: str) -> Snippet | None:
        node = self.get(key)
        return node if isinstance(node, Snippet) else None

    def required(self, key: str) -> Snippet:
        node = self[key]
        assert isinstance(node, Snippet)
        return node

    def text(self, key: str) -> str:
        node = self.snippet(key)
        return node.text.strip() if node else ""

    def parsed(self, key: str, parse: Callable[[str], T]) -> T | None:
        node = self.snippet(key)
        try:
            return parse(node.text.strip()) if node else None
        except CalcError as error:
            raise error.at(node.origin if node else self.origin) from None

    def flag(self, key: str) -> bool:
        return bool(self.parsed(key, parse_flag))

    def fields(self, key: str) -> Fields:
        node = self.get(key)
        return node if isinstance(node, Fields) else Fields(self.origin)

    def nodes(self, key: str) -> list[Node]:
        """A list's items; one thing alone is a list of one."""
        node = self.get(key)
        return [] if node is None else node if isinstance(node, Items) else [node]

    def snippets(self, key: str) -> list[Snippet]:
        return [node for node in self.nodes(key) if isinstance(node, Snippet)]

    def named(self) -> dict[str, tuple[Origin, Snippet]]:
        return {key: (self.key_origins[key], self.required(key)) for key in self}


Node = Snippet | Items | Fields


def long_form(node: Node, key: str) -> Fields:
    """`name: x` is short for `name: {key: x}`."""
    if isinstance(node, Fields):
        return node
    fields = Fields(node.origin)
    fields[key], fields.key_origins[key] = node, node.origin
    return fields


def parse_yaml(lines: Sequence[str], name: str, log: Log) -> Node:
    try:
        return _Composer(lines, name, log).document()
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        line, column = (min(mark.line, len(lines) - 1), mark.column) if mark else (0, 0)
        if "nesting depth" in (error.problem or ""):  # the scanner looks ahead, and may meet its limit first
            raise _too_deep(Origin(name, line + 1, column + 1)) from None
        hint = (
            "indent with spaces, not tabs"
            if "\t" in lines[line]
            else "quote text that holds `: `, `,`, `[` or `{`"
        )
        pasted = ((n, found) for n, text in enumerate(lines) if (found := _PASTED_SPACE.match(text)))
        if first := next(pasted, None):
            line, column, hint = first[0], first[1].end() - 1, "this is a no-break space: type a plain one"
        message = f"this is not valid YAML: {error.problem}"
        raise CalcError("malformed-file", message, Origin(name, line + 1, column + 1), help=hint) from None
    except yaml.YAMLError:
        raise CalcError("malformed-file", "the file holds a control character", Origin(name)) from None


def _too_deep(origin: Origin) -> CalcError:
    return CalcError("limit-exceeded", f"the file nests deeper than the limit of {MAX_NESTING}", origin)


class _Composer:
    def __init__(self, lines: Sequence[str], name: str, log: Log) -> None:
        self.lines, self.name, self.log = lines, name, log
        self.events: Iterator[yaml.Event] = yaml.parse("\n".join(lines), _LOADER)
        self.anchors: dict[str, tuple[Node, int]] = {}  # each with the number of nodes in it
        self.count = self.aliased = 0

    def document(self) -> Node:
        roots = [self.node(event, 0) for event in self.events if isinstance(event, yaml.NodeEvent)]
        if len(roots) > 1:
            raise CalcError("malformed-file", "the file holds more than one YAML document", roots[1].origin)
        return roots[0] if roots else Fields(Origin(self.name, 1, 1))

    def origin(self, event: yaml.Event) -> Origin:
        start, end = event.start_mark, event.end_mark
        assert start and end
        length = end.column - start.column if end.line == start.line else 1
        return Origin(self.name, start.line + 1, start.column + 1, length)

    def node(self, event: yaml.Event, depth: int) -> Node:
        origin, before = self.origin(event), self.count
        if depth > MAX_NESTING:
            raise _too_deep(origin)
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event.anchor or "", origin)
        self.count += 1
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            node = Snippet(event.value, origin, self.lines)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Items(self.children(depth))
            node.origin = origin
        else:
            node = self.mapping(origin, depth)
        if anchor := getattr(event, "anchor", None):
            self.anchors[anchor] = (node, self.count - before)
        return node

    def children(self, depth: int) -> list[Node]:
        nodes = []
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            nodes.append(self.node(event, depth + 1))
        return nodes

    def mapping(self, origin: Origin, depth: int) -> Fields:
        fields, children, merged = Fields(origin), self.children(depth), []
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Snippet):
                hint = "quote text that begins with `{{`"
                raise CalcError("malformed-file", "a key must be plain text", key.origin, help=hint)
            if key.text == "<<" and isinstance(value, Fields):
                merged.append(value)
            elif key.text in fields:
                first = fields.key_origins[key.text].line
                self.log.error("duplicate-name", f"`{key.text}` is already given on line {first}", key.origin)
            else:
                fields[key.text], fields.key_origins[key.text] = value, key.origin
        for other in merged:
            for name in [name for name in other if name not in fields]:
                fields[name], fields.key_origins[name] = other[name], other.key_origins[name]
        return fields

    def alias(self, anchor: str, origin: Origin) -> Node:
        if anchor not in self.anchors:
            raise CalcError("malformed-file", f"`*{anchor}` refers to no earlier `&{anchor}`", origin)
        node, size = self.anchors[anchor]
        self.count += size
        self.aliased += size
        if self.aliased > MAX_ALIASED_NODES:
            message = f"aliases expand to more than the limit of {MAX_ALIASED_NODES:,} entries"
            raise CalcError("limit-exceeded", message, origin)
        return node
