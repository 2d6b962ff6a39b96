"""Names and figures in aligned columns of plain text."""

from collections.abc import Sequence
from itertools import zip_longest

from ratebook.findings.text import printable

Line = tuple[str, ...]  # a name with its figures, or text alone


def aligned(lines: Sequence[Line]) -> str:
    columns = zip_longest(*(line for line in lines if len(line) > 1), fillvalue="")
    widths = [max(map(len, column)) for column in columns] or [0]
    texts = ("  ".join([name.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]) for name, *rest in lines)
    return "".join(printable(text.rstrip()) + "\n" for text in texts)
