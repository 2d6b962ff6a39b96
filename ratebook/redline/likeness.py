"""How alike two blocks, rows or columns are."""

import re
from dataclasses import dataclass
from functools import lru_cache
from zlib import crc32

from rapidfuzz.distance import Indel, LCSseq

from ratebook.document import Block, Paragraph, Role, Table
from ratebook.document.walk import block_text, named_text, text_of
from ratebook.notation.tokens import fold

SMALL_WORDS = frozenset(
    {"a", "an", "and", "any", "are", "as", "at", "be", "by", "for", "from", "in", "is", "it", "its", "of"}
    | {"on", "or", "per", "shall", "such", "that", "the", "this", "to", "under", "which", "will", "with"}
)
_COUNTER = r"(?:\d{1,3}|[A-Za-z]|[ivx]{1,5}|[IVX]{1,5})"
# `(a)`, `2.`, `SECTION IV.` or a bullet, typed as text.
TYPED_LABEL = re.compile(rf"(?:(?:SECTION|Section) )?(?:\(?{_COUNTER}\)|(?:{_COUNTER}\.)+|[•◦▪·])(?= )")

_WORD = re.compile(r"\w+(?:[.,]\d+)*|[=+×*/÷<>≤≥]")
_ANY_FIGURE = "#"
_LONGEST_SKETCH = 4000


@dataclass(frozen=True, slots=True)
class Profile:
    """What pairing knows of one thing."""

    text: str
    sketch: str
    name: str = ""  # two things of one name are the same thing, whatever they say
    hint: str = ""  # the same, if they are somewhat alike
    label: str = ""  # breaks ties
    kind: str = ""  # things of different kinds never pair


def sketch(text: str, *, figures_alike: bool = True) -> str:
    """Text as a short string that is quick to compare.

    A word is two characters, one for its stem and one for all of it, so related words half match, as do any
    two figures. A small word is one character.
    """
    return "".join([_symbols(word, figures_alike) for word in _WORD.findall(text)])


def likeness(old: str, new: str) -> float:
    """Of two sketches, from 0 to 1."""
    return Indel.normalized_similarity(old[:_LONGEST_SKETCH], new[:_LONGEST_SKETCH]) if old and new else 0.0


def common_length(old: str, new: str) -> int:
    return LCSseq.similarity(old, new)


def plain(block: Block) -> str:
    return fold(block_text(block)).strip()


def wording(profile: Profile) -> str:
    """The text without its figures."""
    return re.sub(r"\d[\d.,]*", _ANY_FIGURE, profile.text)


def profile_of(block: Block) -> Profile:
    if isinstance(block, Table):
        text = plain(block)
        return Profile(text, sketch(text), hint=block.id, kind="table")
    label, text = _label_and_text(block)
    named = block.role in (Role.TITLE, Role.HEADING, Role.CAPTION)
    return Profile(text, sketch(text) or text, name=block.id if named else "", hint=block.id, label=label)


def _label_and_text(paragraph: Paragraph) -> tuple[str, str]:
    label, text = fold(text_of(paragraph.label)).strip(), fold(named_text(paragraph.content)).strip()
    if paragraph.role is Role.WHERE or not text:
        return label, f"{label} {text}".strip()
    if not label and (typed := TYPED_LABEL.match(text)):
        return typed.group(), text[typed.end() + 1 :]
    return label, text


@lru_cache(maxsize=1 << 16)
def _symbols(word: str, figures_alike: bool) -> str:
    word = word.lower()
    if word in SMALL_WORDS or not word[0].isalnum():
        return _symbol(word)
    if word[0].isdigit():
        return (_ANY_FIGURE if figures_alike else _symbol(word)) + _symbol(word)
    return _symbol(word[:5] + "-") + _symbol(word)


def _symbol(word: str) -> str:
    return chr(0x100 + crc32(word.encode(errors="replace")) % 0xD000)
