"""The shapes that YAML may take. One description both validates a file and gives its JSON Schema."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from ratebook.calc.problems import Snippet
from ratebook.errors import did_you_mean, nearest
from ratebook.sources.log import Log
from ratebook.sources.yaml_tree import Fields, Items, Node

Schema = dict[str, object]

_COMMA_HINT = "a comma ends an entry inside { }: put the whole value in quotes"


class Shape(ABC):
    node_type: ClassVar[type]
    wanted: ClassVar[str]

    def check(self, node: Node, log: Log) -> bool:
        """Report every fault. True if the node can be used all the same."""
        if isinstance(node, self.node_type):
            return self.check_content(node, log)
        if isinstance(node, Snippet) and not node.text and isinstance(self, MapOf):
            return True
        log.error("malformed-file", f"expected {self.wanted} here", node.origin)
        return False

    @abstractmethod
    def check_content(self, node: Node, log: Log) -> bool: ...

    @abstractmethod
    def schema(self) -> Schema: ...


@dataclass(frozen=True)
class Scalar(Shape):
    """Text; with `pattern`, only text that matches it, which `described` puts in words."""

    pattern: str = ""
    described: str = ""
    choices: tuple[str, ...] = ()
    may_be_empty: bool = False
    node_type = Snippet
    wanted = "one value"

    def check_content(self, node: Node, log: Log) -> bool:
        assert isinstance(node, Snippet)
        text = node.text.strip()
        if not text and not self.may_be_empty:
            log.error("malformed-file", "a value is missing here", node.origin)
        elif self.choices and text.lower() not in map(str.lower, self.choices):
            message = f"`{text}` is not one of: {', '.join(self.choices)}"
            log.error("malformed-value", message, node.origin, help=did_you_mean(text, self.choices))
        elif self.pattern and not re.fullmatch(self.pattern, text, re.ASCII):
            log.error("malformed-value", f"`{text}` is not {self.described}", node.origin)
        else:
            return True
        return False

    def schema(self) -> Schema:
        # An editor reads `no` and `0.5` as YAML types of their own.
        if self.choices:
            spellings = [*self.choices, *(choice.upper() for choice in self.choices if len(choice) == 1)]
            return {"enum": [*spellings, *((True, False) if "yes" in self.choices else ())]}
        types = ["string", "number", "boolean", *(["null"] if self.may_be_empty else [])]
        return {"type": types, **({"pattern": f"^(?:{self.pattern})$"} if self.pattern else {})}


@dataclass(frozen=True)
class ListOf(Shape):
    item: Shape
    node_type = Items
    wanted = "a list"

    def check_content(self, node: Node, log: Log) -> bool:
        assert isinstance(node, Items)
        results = [self.item.check(item, log) for item in node]
        return all(results)

    def schema(self) -> Schema:
        return {"type": "array", "items": self.item.schema()}


@dataclass(frozen=True)
class MapOf(Shape):
    value: Shape
    key: Scalar = Scalar()
    node_type = Fields
    wanted = "names, each with a colon and its value,"

    def check_content(self, node: Node, log: Log) -> bool:
        assert isinstance(node, Fields)
        results = [self.check_entry(node, name, log) for name in node]
        return all(results)

    def check_entry(self, node: Fields, name: str, log: Log) -> bool:
        if _is_severed(node, name):
            log.error("malformed-file", f"`{name}` has no value", node.key_origins[name], help=_COMMA_HINT)
            return False
        return self.key.check(Snippet(name, node.key_origins[name]), log) and self.value.check(
            node[name], log
        )

    def schema(self) -> Schema:
        return {"type": ["object", "null"], "additionalProperties": self.value.schema()}


@dataclass(frozen=True)
class Record(Shape):
    keys: dict[str, tuple[Shape, str]]  # each with its description
    required: tuple[str, ...] = ()
    node_type = Fields
    wanted = "keys, each with a colon and its value,"

    def check_content(self, node: Node, log: Log) -> bool:
        assert isinstance(node, Fields)
        known = self.mend_keys(node, log)
        results = [self.keys[key][0].check(node[key], log) for key in node]
        return all(results) and known and self.has_required(node, log)

    def mend_keys(self, node: Fields, log: Log) -> bool:
        """Report unknown keys. A misspelt one is read as meant, so that faults beneath it show too."""
        all_mended = True
        for key in [key for key in node if key not in self.keys]:
            severed, origin = _is_severed(node, key), node.key_origins[key]
            meant = None if severed else nearest(key, self.keys.keys() - node.keys())
            hint = f"did you mean `{meant}`?" if meant else f"the keys here are: {', '.join(self.keys)}"
            log.error(
                "unknown-key", f"`{key}` is not a key here", origin, help=_COMMA_HINT if severed else hint
            )
            value = node.pop(key)
            if meant:
                node[meant], node.key_origins[meant] = value, origin
            all_mended = all_mended and bool(meant)
        return all_mended

    def has_required(self, node: Fields, log: Log) -> bool:
        if missing := [f"`{key}`" for key in self.required if key not in node]:
            log.error("malformed-file", f"this needs {' and '.join(missing)}", node.origin)
        return not missing

    def schema(self) -> Schema:
        properties = {
            key: {**shape.schema(), "description": about} for key, (shape, about) in self.keys.items()
        }
        required = {"required": list(self.required)} if self.required else {}
        return {"type": "object", "properties": properties, "additionalProperties": False, **required}


class Either(Shape):
    """A short and a long form, told apart by the kind of node."""

    node_type = object
    wanted = ""

    def __init__(self, *options: Shape) -> None:
        self.options = options

    def check_content(self, node: Node, log: Log) -> bool:
        return next((o for o in self.options if isinstance(node, o.node_type)), self.options[-1]).check(
            node, log
        )

    def schema(self) -> Schema:
        return {"anyOf": [option.schema() for option in self.options]}


def _is_severed(node: Fields, key: str) -> bool:
    """Whether `key` is the tail of a value that a comma cut off, as in `{value: 1,000 kW}`."""
    value, origin = node[key], node.key_origins[key]
    if not isinstance(value, Snippet) or value.text or origin.line > len(value.lines):
        return False
    return value.lines[origin.line - 1][: origin.column - 1].rstrip().endswith(",")
