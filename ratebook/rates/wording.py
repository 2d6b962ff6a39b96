"""The words of a paragraph as a label takes them, and the label itself."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from ratebook.document import Paragraph, Span, Style
from ratebook.notation.cells import LEADER
from ratebook.notation.continued import without_continued

LONGEST_LABEL = 300
LONGEST_SUB_HEAD = 130
SEPARATOR = " › "
CHARGE = re.compile(
    r"\b(?:rates?|prices?|(?:sur)?charge[sd]?|fees?|credits?|discount(?:s|ed)?|adjustments?|adders?|riders?"
    r"|tax(?:es)?|costs?|penalt(?:y|ies)|interest|assessments?|rebates?|premiums?|rent(?:al)?s?|tariffs?)\b",
    re.IGNORECASE,
)
_NOISE = re.compile(rf"{LEADER}|_{{2,}}|(?:-\s?){{3,}}|\*+|[†‡]|(?<!\S)\d/(?!\S)|[\x00-\x1f\x7f-\x9f\ufffc]")
_CALL = re.compile(r"[\d\s,/()*†‡]{1,12}|\(?[A-Za-z][)/]?")
_SHORTEST_CLIP = 40


def plain_text(paragraph: Paragraph) -> str:
    """The content's text with the raised calls of notes blanked, so that offsets hold."""
    spans = [piece for piece in paragraph.content if isinstance(piece, Span)]
    text = "".join(" " * len(span.text) if _is_call(span) else span.text for span in spans)
    return text if text.strip() else "".join(span.text for span in spans)


@lru_cache(maxsize=4096)
def tidy(text: str) -> str:
    return without_continued(_NOISE.sub(" ", text)).strip(" :;,=+@-–—|•").removesuffix(" .").strip()


def distinct(parts: Iterable[str]) -> list[str]:
    """The parts that say something, each once."""
    return list({part.casefold(): part for part in parts if any(map(str.isalnum, part))}.values())


def make_label(outer: Sequence[str], own: Sequence[str]) -> str:
    """Long outer parts are clipped, and far ones dropped, before the rate's own words are touched."""
    own = distinct(own)
    outer = [part for part in distinct(outer) if part not in own]

    def excess() -> int:
        return len(SEPARATOR.join([*outer, *own])) - LONGEST_LABEL

    def clip(parts: list[str], shortest: int) -> None:
        for index in sorted(range(len(parts)), key=lambda index: -len(parts[index])):
            if excess() > 0:
                parts[index] = clipped(parts[index], max(len(parts[index]) - excess(), shortest))

    clip(outer, 2 * _SHORTEST_CLIP)
    while len(outer) > 3 and excess() > 0:
        del outer[1]  # the schedule's name, and the two nearest, are the last to go
    clip(own, 3 * _SHORTEST_CLIP)
    clip(outer, _SHORTEST_CLIP)
    while outer and excess() > 0:
        del outer[0]
    return clipped(SEPARATOR.join([*outer, *own]), LONGEST_LABEL)


def clipped(text: str, length: int) -> str:
    """Both ends of the text, in whole words."""
    if len(text) <= length:
        return text
    half = (length - 3) // 2
    return f"{text[: half + 1].rpartition(' ')[0]} … {text[-half - 1 :].partition(' ')[2]}".strip()


def _is_call(span: Span) -> bool:
    return Style.SUPERSCRIPT in span.style and _CALL.fullmatch(span.text.strip()) is not None
