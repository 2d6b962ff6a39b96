"""PDF objects as plain data, so that a part can be stored as JSON and bound without parsing a PDF.

A dictionary is a `dict`, an array a `list` and a reference an `int`. Anything else is a `str` that holds its
PDF syntax. A stream is a dictionary that has, under `STREAM`, the rest of itself in Base64.
"""

import base64
import re
from collections.abc import Callable
from typing import Any

import pydyf

STREAM = ""
_REFERENCE = re.compile(rb"(\d+) 0 R")


class Written(pydyf.Object):  # type: ignore[misc]
    """An object that is already in PDF syntax."""

    data = b""
    compressible = True


def as_data(value: Any) -> Any:
    """A pydyf object as plain data."""
    if isinstance(value, pydyf.Stream):
        bare = pydyf.Stream(value.stream, compress="Filter" not in value.extra).data
        return {**as_data(dict(value.extra)), STREAM: base64.b64encode(bare.removeprefix(b"<<")).decode()}
    if isinstance(value, dict):
        return {str(key): as_data(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [as_data(inner) for inner in value]
    if isinstance(value, bytes) and (reference := _REFERENCE.fullmatch(value)):
        return int(reference[1])
    return pydyf.Array([value]).data[1:-1].decode("latin-1")


def as_syntax(data: Any, refer: Callable[[int], bytes]) -> bytes:
    """Plain data as PDF syntax, with `refer` giving the reference that stands for each object number."""
    if isinstance(data, str):
        return data.encode("latin-1")
    if isinstance(data, int):
        return refer(data)
    if isinstance(data, list):
        return b"[" + b" ".join(as_syntax(inner, refer) for inner in data) + b"]"
    entries = (f"/{key} ".encode() + as_syntax(inner, refer) for key, inner in data.items() if key != STREAM)
    return b"<<" + b"".join(entries) + (base64.b64decode(data[STREAM]) if STREAM in data else b">>")
