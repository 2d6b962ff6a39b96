"""A listed rate as a value of the cycle: its unit, its name, and the token that prints it as before."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import takewhile
from typing import NamedTuple

from ratebook.calc.amounts import Wording, parse_amount
from ratebook.calc.problems import CalcError
from ratebook.calc.units import Units
from ratebook.document.walk import text_of
from ratebook.importer.names import GENERAL, words_of
from ratebook.notation.rate_units import CAPACITIES, ITEMS, PERIODS, VOLUMES
from ratebook.rates import Rate
from ratebook.rates.wording import CHARGE, SEPARATOR

_SPELLINGS = {"wk": "week", "mile": "mi"}
_FORMS = {
    Wording.WORDS: "{}",
    Wording.SHORT: "short({})",
    Wording.NUMBER: "number({})",
    Wording.DIGITS: "digits({})",
}
_MOST_WORDS = 5
_MOST_QUALIFIERS = 3
_SENTENCE_WORD = re.compile(
    r"a|all|any|are|as|at|be|by|each|if|is|it|may|must|shall|such|that|there|these|this|which|who|will"
    r"|an|the|of|to|for|and|or|in|no|not|pays?|when|where|also|about|with|from|has|have|than"
)
_CHARGED = re.compile(rf"(?:[a-z][\w-]* ){{0,2}}(?:{CHARGE.pattern})(?! (?:{CHARGE.pattern}))")


class Printing(NamedTuple):
    start: int
    stop: int  # of the part of the paragraph that the token prints
    form: str  # the token, with `{}` for the name


def unit_of(rate: Rate) -> str:
    """As the sources write it; nothing where its money is unknown."""
    return (
        ""
        if rate.unit.startswith("?")
        else "/".join(_SPELLINGS.get(part, part) for part in rate.unit.split("/"))
    )


def stated(rate: Rate) -> str:
    """As the YAML file states it. Brackets stay brackets, so that the figure prints with them."""
    digits = "".join(re.findall(r"[\d,.]*\d", rate.printed)[:1])
    figure = digits if rate.value >= 0 else f"({digits})" if "(" in rate.printed else f"-{digits}"
    return f"{figure} {unit_of(rate)}".strip()


def printing(rate: Rate) -> Printing | None:
    """The longest form that prints the rate as the document has it; none for such as `1-1/2%`."""
    try:
        amount = parse_amount(stated(rate), known_units())
    except CalcError:
        return None
    text, place = text_of(rate.place.paragraph.content).replace("-", "−"), rate.place
    for wording, form in _FORMS.items() if amount.number == rate.value else ():
        written = amount.text(wording)
        start = text.find(written, place.start)
        ends_well = not re.match(r"\w|[.,]\d", text[start + len(written) :]) or wording is Wording.DIGITS
        if (
            place.start <= start < place.stop
            and ends_well
            and not re.search(r"\d", text[place.start : start])
        ):
            return Printing(start, start + len(written), form)
    return None


def own_units(unit: str) -> dict[str, object]:
    """The entries that cycle.yaml needs for this unit."""
    return {name: {"words": name} for name in re.findall(r"\w+", unit) if name in _own_names()}


@cache
def known_units() -> Units:
    units = Units()
    for name in _own_names():
        units.define(name, name, name, None)
    return units


@cache
def _own_names() -> tuple[str, ...]:
    """What tariffs charge by, and a cycle must define for itself."""
    names = (_SPELLINGS.get(name, name) for name in (*VOLUMES, *CAPACITIES, *PERIODS, *ITEMS))
    return tuple(name for name in names if name not in Units().atoms)


def name_words(rates: Sequence[Rate], *, rows: bool = False) -> list[str]:
    """The words of each rate's name, or its row's. Namesakes take enough of their heads to differ."""
    rates = [replace(rate, column="") for rate in rates] if rows else rates
    names = [words_of(next(_heads(rate), ""))[:_MOST_WORDS] if rows else _own_words(rate) for rate in rates]
    for _ in range(_MOST_QUALIFIERS):
        namesakes: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for index, name in enumerate(names):
            namesakes[tuple(name)].append(index)
        for words, group in namesakes.items():
            if len(group) > 1 or GENERAL.issuperset(words):
                shared = Counter(head for index in group for head in set(_heads(rates[index])))
                for index in group:
                    telling = (
                        h for h in _heads(rates[index]) if shared[h] < len(group) or GENERAL.issuperset(words)
                    )
                    new = ([w for w in words_of(h) if w not in words and w not in GENERAL] for h in telling)
                    names[index] = [*next(filter(None, new), [])[:3], *words]
    return [" ".join(words) for words in names]


def _heads(rate: Rate) -> Iterator[str]:
    """From the nearest outward, without their labels and remarks."""
    parts = SEPARATOR.join((rate.section, rate.lead_in, rate.row, rate.column)).split(SEPARATOR)
    return (_bare(part) for part in reversed(parts) if part)


def _bare(text: str) -> str:
    text = re.sub(
        r"^\(?\w{1,4}[.)]\s|\((?!\w*\s?(?i:summer|winter)).*?\)|(?i:\bper\s|[$¢]\s?/)\S+", " ", text
    )
    return re.sub(r"(?i)\beffective(?: as of)?\b|\$\s?[\d,.]+\S*", " ", text)


def _own_words(rate: Rate) -> list[str]:
    """Those of a row and column; in a sentence, those that say what is charged: `a late payment charge`."""
    words = words_of(_bare(rate.name))
    is_sentence = (
        len(words) > _MOST_WORDS + 1 or "…" in rate.name or any(map(_SENTENCE_WORD.fullmatch, words))
    )
    if is_sentence and not rate.column:
        phrases = [_CHARGED.findall(_bare(text).lower()) for text in (rate.name, rate.row)]
        named = [*phrases[0][-1:], *phrases[1][:1], ""][0].split()
        return words_of(
            " ".join(list(takewhile(lambda word: not _SENTENCE_WORD.fullmatch(word), named[::-1]))[::-1])
        )
    column = words_of(_bare(rate.column))[-3:]
    row = [word for word in words if word not in column][: _MOST_WORDS - min(len(column), 2)]
    return [*row, *(word for word in column if not (row and word in GENERAL))]
