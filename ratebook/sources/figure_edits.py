"""Change figures in a YAML or CSV file, and nothing else: comments, units, quotes and encoding stay."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from ratebook.calc.amounts import Amount
from ratebook.document import Origin
from ratebook.errors import InputError
from ratebook.files import decode_text, encode_like
from ratebook.notation.figures import decimal_text
from ratebook.sources.storage import SourceFile

_SCALAR = re.compile(
    r"""(?P<opening>(?:&\S+\s+)?["']?\s*)(?P<sign>[-−–+($\s]*)
        (?P<digits>[\d,.]*\d)(?P<exponent>[eE][-+]?\d+)?(?P<rest>.*)""",
    re.VERBOSE,
)
_SWAP_MARKS = str.maketrans(",.", ".,")


@dataclass(frozen=True)
class FigureEdit:
    origin: Origin  # of the YAML value or the CSV cell, as a stated `Value` or a `Snippet` has it
    old: Amount  # as it was read there
    number: Fraction  # in the unit of `old`
    places: int
    grouped: bool = False  # add thousands separators; only for a caller that then quotes the scalar or cell


def edited(file: SourceFile, edits: Iterable[FigureEdit]) -> bytes:
    """The file with these edits made. Raises `InputError` for a figure that cannot be edited in place."""
    if file.data.startswith(b"PK\x03\x04"):
        raise InputError(f"{file.name} is not a YAML or CSV file: change its figures in the workbook.")
    lines = decode_text(file.data, file.name).split("\n")
    by_place = {(edit.origin.line - 1, edit.origin.column - 1): edit for edit in edits}
    for (row, start), edit in sorted(by_place.items(), reverse=True):
        line, stop = lines[row], start + edit.origin.length
        lines[row] = line[:start] + restated(line[start:stop], edit) + line[stop:]
    return encode_like("\n".join(lines), file.data, file.name)


def restated(typed: str, edit: FigureEdit) -> str:
    """A scalar or cell with the new figure in the form of the old."""
    found = _SCALAR.fullmatch(typed)
    spellings = [found["digits"], found["digits"].translate(_SWAP_MARKS)] if found else []
    digits = next((each for each in spellings if found and _size(each, found) == abs(edit.old.number)), None)
    if found is None or digits is None:
        place = f"{edit.origin.file}:{edit.origin.line}"
        raise InputError(f"{place}: {edit.old.text()} is not typed there as a plain figure.")
    new = decimal_text(abs(edit.number), edit.places, grouped=edit.grouped or "," in digits)
    new = new.removeprefix("0") if digits.startswith(".") and "." in new else new
    new = new if digits == found["digits"] else new.translate(_SWAP_MARKS)
    sign, rest = found["sign"], found["rest"]
    if (edit.number < 0) != (edit.old.number < 0):
        rest = rest.replace(")", "", sign.count("("))
        sign = "-" * (edit.number < 0) + "$" * ("$" in sign)
    return found["opening"] + sign + new + rest


def _size(digits: str, found: re.Match[str]) -> Fraction | None:
    with suppress(ValueError):
        return Fraction(digits.replace(",", "") + (found["exponent"] or ""))
    return None
