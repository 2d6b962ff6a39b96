"""The figure in a cell of a file, with a finding wherever reading it loses or chooses something."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from ratebook.calc.amounts import Amount, parse_amount
from ratebook.calc.numbers import last_place
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.results import Precision
from ratebook.calc.units import PERCENT, Unit, Units
from ratebook.findings import Finding, Severity
from ratebook.notation.figures import decimal_text
from ratebook.notation.number_formats import Shown, in_full, is_percentage
from ratebook.notation.typed_figures import PLAIN_DECIMAL, has_lost_digits, split_note_mark, without_exponent
from ratebook.sources.workbooks import Cell

Warn = Callable[[Finding], None]

NEVER_CALCULATED = (
    "this cell's formula shows 0, as do all on its sheet: the workbook was never calculated",
    "open the workbook in a spreadsheet and save it",
)
# What binary arithmetic leaves of a difference that should be zero is smaller than this, and no rate is.
_NOISE = Fraction(1, 10**8)


def require_usable(cell: Cell, warn: Warn) -> None:
    cell.require_result()
    if cell.is_placeholder:
        message, hint = NEVER_CALCULATED
        warn(Finding("uncalculated-workbook", message, cell.origin, Severity.WARNING, help=hint))


def typed_figure(
    cell: Snippet, unit: Unit, units: Units, warn: Warn, *, strict: bool
) -> tuple[Amount, Snippet]:
    """The figure of a cell that holds text, and the cell as it is to print.

    `strict` refuses a percentage with two readings. A whole sheet, which 0.1 read, cannot be.
    """
    if PLAIN_DECIMAL.fullmatch(cell.text):
        if isinstance(cell, Cell) and unit == PERCENT:
            cell = _percentage_in_text(cell, warn, strict=strict)
        return parse_amount(cell.text, units, unit), cell
    if isinstance(cell, Cell) and cell.stored.kind == "e":
        message = f"this cell shows the error {cell.text}"
        raise CalcError("malformed-figure", message, cell.origin, help="mend its formula in the workbook")
    figure, mark = split_note_mark(cell.text)
    amount, written_out = parse_amount(figure, units, unit), without_exponent(figure)
    if written_out == figure:
        return amount, cell
    message = f"`{figure}` is read as {written_out}"
    if has_lost_digits(figure):
        hint = "Excel saves a long figure so when its column is narrow: widen the column and save it again"
        warn(
            Finding(
                "hidden-digits",
                f"{message}, but may have lost digits",
                cell.origin,
                Severity.WARNING,
                help=hint,
            )
        )
    else:
        warn(Finding("assumed-reading", message, cell.origin, Severity.NOTE))
    return amount, replace(cell, text=written_out + mark)


def shown_figure(
    cell: Cell, unit: Unit, units: Units, warn: Warn, *, rounded: bool
) -> tuple[Amount, Snippet]:
    """A workbook's number as its format shows it. `rounded` says that the author knows of further digits."""
    shown, number = cell.shown, cell.number
    assert shown and number is not None
    amount, text = _with_unit(shown.figure, shown, unit, units)
    _doubt_percent(cell, shown.figure, shown.number, unit, warn)
    is_typed = not cell.stored.is_formula
    hint = "show more places in the workbook, or round the figure there"
    if shown.thousands and amount.unit.scale != 1000**shown.thousands:
        message = (
            f"the cell's format divides {in_full(number)} by {1000**shown.thousands:,}, so it is read as"
        )
        message += f" {amount.text()}"
        hint = "give the cell a format that does not scale it, and divide in a formula if that is meant"
    elif not shown.number and abs(number) > _NOISE and (is_typed or not rounded):
        message = f"the cell holds {cell.in_full}, but its format shows it as {text}, so it is read as zero"
    elif shown.number != number and is_typed and not rounded and abs(shown.number - number) > _NOISE:
        message = (
            f"{cell.in_full} was typed in the cell, but its format shows {text}, and that is what is read"
        )
    else:
        return amount, replace(cell, text=text)
    warn(Finding("hidden-digits", message, cell.origin, Severity.WARNING, help=hint))
    return amount, replace(cell, text=text)


def full_figure(
    cell: Cell, unit: Unit, units: Units, precision: Precision, warn: Warn
) -> tuple[Amount, Snippet]:
    """A workbook's number with all its digits, or rounded from them; in the style of its format."""
    shown, number = cell.shown, cell.number
    assert shown and number is not None
    _doubt_percent(cell, shown.figure, shown.number, unit, warn)
    if (
        shown.thousands
        and _with_unit(shown.figure, shown, unit, units)[0].unit.scale == 1000**shown.thousands
    ):
        number /= 1000**shown.thousands
    elif shown.thousands:
        shown = replace(shown, unit="")
    number *= 100 if shown.is_percent else 1
    places = precision.places
    if places is None:
        digits = in_full(abs(number))
    else:
        number = precision.rounding.to_multiple(number, last_place(places))
        digits = decimal_text(abs(number), max(places, 0), grouped="," in shown.figure)
    figure = "$" * ("$" in shown.figure) + digits + "%" * ("%" in shown.figure)
    if number < 0:
        figure = f"({figure})" if "(" in shown.figure else "-" + figure
    amount, text = _with_unit(figure, shown, unit, units)
    return amount, replace(cell, text=text)


def _percentage_in_text(cell: Cell, warn: Warn, *, strict: bool) -> Cell:
    """A bare figure that a workbook holds as text: `0.062` may be 6.2%."""
    figure, number = cell.text, Decimal(cell.text)
    hint = "store it as a number in a percentage format, or type it with its % sign"
    if cell.in_full != figure:
        message = (
            f"{figure} is stored as text, and is read as {cell.in_full} because its format is a percentage"
        )
        cell = replace(cell, text=cell.in_full)
    elif number and (abs(number) < 1 or is_percentage(cell.stored.number_format)):
        message = f"{figure} is stored as text, and could be {figure}% or {number.scaleb(2):f}%"
        if strict:
            raise CalcError("malformed-figure", message, cell.origin, help=hint)
        message += "; it is read as the first"
    else:
        return cell
    warn(Finding("assumed-reading", message, cell.origin, Severity.WARNING, help=hint))
    return cell


def _doubt_percent(cell: Cell, figure: str, number: Fraction, unit: Unit, warn: Warn) -> None:
    if unit == PERCENT and "%" not in figure and 0 < abs(number) < 1:
        message = f"{figure} is read as {figure}%, though to a spreadsheet it is a hundred times that"
        hint = 'format the cell as a percentage; or, if this reading is right, as 0.00"%"'
        warn(Finding("assumed-reading", message, cell.origin, Severity.WARNING, help=hint))


def _with_unit(figure: str, shown: Shown, unit: Unit, units: Units) -> tuple[Amount, str]:
    """The words of a format count where they name another size of the unit, as `¢` does in `$/kWh`."""
    words = {"K": "k"}.get(shown.unit, shown.unit)
    if words:
        text = figure + " " * (len(words) > 1 and words[0].isalpha()) + words
        with suppress(CalcError):
            amount = parse_amount(text, units, unit)
            if amount.unit.dimensions == unit.dimensions and amount.unit.scale != unit.scale:
                return amount, text
    return parse_amount(figure, units, unit), figure
