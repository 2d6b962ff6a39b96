"""Mend a fault in WeasyPrint's breaking of lines.

Where a run of text fits but for its last space, WeasyPrint ends the line after the run's first word.
"""

from functools import cache
from typing import Any


@cache
def mend_line_ends() -> None:
    from weasyprint.layout import inline

    split = inline.split_first_line

    def split_first_line(text: str, *arguments: Any, **options: Any) -> Any:
        usual = split(text, *arguments, **options)
        _, length, resume_at, *_ = usual
        if resume_at is None or not text.endswith(" ") or b" " in text.encode()[:length].strip():
            return usual
        words = text.rstrip(" ")
        if len(words.encode()) <= length:
            return usual
        layout, length, resume_at, *size = split(words, *arguments, **options)
        return usual if resume_at is not None else (layout, length, len(text.encode()), *size)

    inline.split_first_line = split_first_line
