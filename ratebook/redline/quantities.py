"""Find the figures in changed text, with their units, and tell rates from years and section numbers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from ratebook.document import Figure, Link, Span
from ratebook.document.walk import text_of
from ratebook.notation import dates
from ratebook.notation.figures import MONEY_UNIT, Printed, decimal_text
from ratebook.notation.identifiers import cites_a_number
from ratebook.notation.running_text import find_figures
from ratebook.redline.change import FigureChange, Kind

_MEASURE = (
    r"(?:a?[kMG]?W(?:h|-?mo(?:nth)?s?)?|[kM]V(?:A[rR]?h?)?"
    r"|(?:average )?(?:kilo|mega|giga)watt(?:[- ]?hour)?s?"
    r"|(?:(?:business|calendar|working|consecutive|billing) )?(?:minute|hour|day|week|month|year)s?"
    r"|miles?|feet|therms?|[cm]cf|gallons?|mo|mi|min|hr?|yr)\b"
)
_PER = rf"(?:(?: ?/ ?| per )(?:{_MEASURE}|\w+))"
_SCALE = r"(?:(?:thousand|million|billion)s?\b ?(?:of (?=dollars))?)"
_UNIT_AFTER = re.compile(rf"[ -]?({_SCALE}?(?:{MONEY_UNIT}|percent\b|{_MEASURE})?{_PER}*)", re.IGNORECASE)
_UNIT_ANYWHERE = re.compile(rf"{_SCALE}?(?:\$ ?000s?|{MONEY_UNIT}|%|\bpercent\b)(?!\d){_PER}*", re.IGNORECASE)
_MEASURE_OF_HEAD = re.compile(rf"(?:\(|\bin |^)({_MEASURE}{_PER}*)(?:\)|$)", re.IGNORECASE)
_RATE_UNIT = re.compile(rf"{MONEY_UNIT}|%|percent|^$", re.IGNORECASE)
YEAR = re.compile(dates.YEAR)
_CONTEXT = 120  # characters on each side that can bear on a figure


@dataclass(frozen=True, slots=True)
class Setting:
    """What surrounds changed text on one side."""

    before: str = ""
    after: str = ""
    cell_unit: str | None = None  # in the body of a table, the unit of its column, which may be unknown


@dataclass(frozen=True, slots=True)
class Quantity:
    text: str
    printed: Printed
    unit: str  # as the text and the table's heads give it
    name: str = ""  # of a cycle's figure
    declared_unit: str | None = None  # that figure's, if it is printed in that unit
    whole: str = ""  # with its brackets, and the words that it restates


@lru_cache(maxsize=1024)
def unit_in(*texts: str) -> str:
    """The unit that the first of these column heads, row heads or captions states."""
    for text in texts:
        if found := _UNIT_ANYWHERE.search(text):
            return found.group().strip()
        if found := _MEASURE_OF_HEAD.search(text):
            return found.group(1) if found.group(1).lower() not in ("month", "year", "day", "hour") else ""
    return ""


def quantities(spans: Sequence[Span], setting: Setting) -> Iterator[Quantity]:
    """The amounts among these spans. They are read with what surrounds them, which may make them a date."""
    lead = setting.before[-_CONTEXT:]
    text = lead + text_of(spans) + setting.after[:_CONTEXT]
    meanings = [span.meaning for span in spans for _ in span.text]
    for mention in find_figures(text):
        at, printed, whole = mention.start - len(lead), mention.printed, mention.whole
        if not 0 <= at < len(meanings) or isinstance(meaning := meanings[at], Link):
            continue
        token, before = text[mention.start : mention.stop], text[max(whole.start - 60, 0) : whole.start]
        unit = _unit(printed, before, text[whole.stop : whole.stop + 80])
        quantity = Quantity(token, printed, _with_column(unit, setting.cell_unit or ""))
        quantity = replace(quantity, whole=text[whole.start : whole.stop])
        if isinstance(meaning, Figure) and meaning.value is not None:
            digits = {decimal_text(value, printed.places) for value in (meaning.value, printed.value)}
            yield replace(
                quantity, name=meaning.name, declared_unit=meaning.unit if len(digits) == 1 else None
            )
        elif _is_amount(token, printed, unit, before, setting):
            yield quantity


def paired(old: list[Quantity], new: list[Quantity], *, alone: bool) -> list[tuple[Quantity, Quantity]]:
    """Which figure became which: by name, else in turn within each unit. `alone`: no word changed too."""
    if alone and len(old) == len(new):
        return list(zip(old, new, strict=True))
    names = {quantity.name for quantity in old} & {quantity.name for quantity in new}

    def key(quantity: Quantity) -> str:
        return quantity.name if quantity.name and quantity.name in names else quantity.unit

    pairs: list[tuple[Quantity, Quantity]] = []
    for wanted in dict.fromkeys(map(key, new)):
        olds, news = [q for q in old if key(q) == wanted], [q for q in new if key(q) == wanted]
        if len(olds) == len(news):
            pairs += zip(olds, news, strict=True)
    return pairs


def figure_change(old: Quantity, new: Quantity) -> FigureChange:
    was, now = old.unit, new.unit
    if old.declared_unit is not None and new.declared_unit is not None:
        was, now = old.declared_unit, new.declared_unit
    differs = was and now and _essence(was) != _essence(now)
    return FigureChange(
        old.printed.value,
        new.printed.value,
        places=max(old.printed.places, new.printed.places),
        unit=now or was if differs or new.declared_unit is None else new.declared_unit,
        old_unit=was if differs else "",
        name=new.name,
    )


def kind_of(figure: FigureChange) -> Kind:
    """Rates are compared with their sign: a credit that grows is a reduction."""
    is_factor = figure.name and not figure.unit
    if is_factor or figure.old_unit or figure.old == figure.new or not _RATE_UNIT.search(figure.unit):
        return Kind.FIGURE
    return Kind.INCREASE if figure.new > figure.old else Kind.REDUCTION


def _unit(printed: Printed, before: str, after: str) -> str:
    found = _UNIT_AFTER.match(after)
    words = found.group(1).strip() if found else ""
    symbol = printed.symbol or ("$" if before.rstrip().endswith("$") else "")
    if not symbol and after.lstrip().startswith("%"):
        return "%"
    if not words and after.startswith(" per ") and (found := re.match(rf"{_PER}+", after)):
        words = found.group().strip()
    return f"{symbol}{'' if words.startswith('/') else ' '}{words}".strip()


def _with_column(unit: str, column: str) -> str:
    return column if column and (not unit or (len(unit) == 1 and unit in column)) else unit


def _is_amount(token: str, printed: Printed, unit: str, before: str, setting: Setting) -> bool:
    if printed.symbol or (unit and not YEAR.fullmatch(token)):
        return True
    if YEAR.fullmatch(token):
        return bool(unit or setting.cell_unit)
    if cites_a_number(before) and not (printed.places and before.rstrip()[-1:].isdigit()):
        return False
    return setting.cell_unit is not None or printed.places > 0 or printed.grouped


def _essence(unit: str) -> str:
    """So that `day` and `days`, or `/kWh` and `per kWh`, are one unit."""
    return re.sub(r"s\b|\s", "", unit.lower().replace("percent", "%").replace("per ", "/"))
