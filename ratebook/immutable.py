"""Frozen dataclasses for the values that are made by the hundred thousand."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

Value = TypeVar("Value")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def immutable(cls: type[Value]) -> type[Value]:
    """Like `dataclass(frozen=True, slots=True)`, but mypy alone refuses assignments.

    To refuse them at run time makes each instance four times as slow to build: a seventh of `check`.
    """
    return dataclass(slots=True, unsafe_hash="__hash__" not in vars(cls))(cls)
