"""The slips that people make when they type a figure."""

from collections.abc import Iterator
from fractions import Fraction

from ratebook.calc.amounts import Amount


def slip_between(typed: Amount, meant: Fraction) -> str:
    """The slip that would have turned `meant`, in the same unit, into `typed`; or an empty string."""
    if typed.number == -meant:
        return "the sign may be wrong"
    if typed.number * meant <= 0:
        return ""
    if any(typed.number * Fraction(10) ** shift == meant for shift in (-3, -2, -1, 1, 2, 3)):
        return "the decimal point may be misplaced"
    places = next((p for p in (typed.places, typed.places + 1) if (meant * 10**p).denominator == 1), None)
    if places is None:
        return ""
    found, wanted = _digits(typed.number, typed.places), _digits(meant, places)
    if wanted in _swapped(found):
        return "two digits may be swapped"
    if found in _shortened(wanted):
        return "a digit may be missing"
    if wanted in _shortened(found):
        return "there may be a digit too many"
    return ""


def undo_slips(typed: Amount) -> Iterator[Fraction]:
    """What may have been meant, had the sign been wrong or two digits been swapped."""
    yield -typed.number
    for digits in _swapped(_digits(typed.number, typed.places)):
        yield Fraction(int(digits), 10**typed.places) * (-1 if typed.number < 0 else 1)


def _digits(number: Fraction, places: int) -> str:
    return str(abs(round(number * 10**places))).zfill(places + 1)


def _swapped(digits: str) -> list[str]:
    swaps = (digits[:at] + digits[at + 1] + digits[at] + digits[at + 2 :] for at in range(len(digits) - 1))
    return [swap for swap in swaps if swap != digits]


def _shortened(digits: str) -> list[str]:
    return [digits[:at] + digits[at + 1 :] for at in range(len(digits))]
