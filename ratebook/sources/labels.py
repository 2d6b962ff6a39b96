"""Give each heading and list item its label, and an id that survives renumbering."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache

from ratebook.document import Role
from ratebook.document.numbering import LEGAL, bare_label, citation, format_label
from ratebook.sources.drafts import Draft
from ratebook.sources.log import Log
from ratebook.sources.prose import typed_words

SCHEMES = {"legal": LEGAL, "decimal": ("1", "1.1"), "none": ("",)}
_LIST_LABELS = ("(a)", "(1)", "(i)")
_citation = lru_cache(4096)(citation)  # asked for every paragraph
_BULLET = "•"
_WORDS_IN_AN_ITEMS_ID = 5


def assign_labels(drafts: Sequence[Draft], scheme: Sequence[str]) -> None:
    counts: Counter[object] = Counter()
    styles: dict[object, str] = {}
    for draft in drafts:
        attributes, series = draft.attributes, draft.series
        if draft.role not in (Role.HEADING, Role.ITEM) or "-" in attributes:
            continue
        counts[series] = int(attributes.get("start", counts[series] + 1))
        if "style" in attributes:
            styles[series] = attributes["style"]
        pattern = styles[series] if series in styles else _pattern(draft, scheme)
        draft.label = attributes.get("label", _label(draft, pattern, counts[series]))


def _pattern(draft: Draft, scheme: Sequence[str]) -> str:
    if draft.bulleted:
        return _BULLET
    pattern = scheme[min(draft.level, len(scheme)) - 1]
    if draft.level > len(scheme) and pattern and not _is_decimal(pattern):
        return _LIST_LABELS[(draft.level - len(scheme) - 1) % len(_LIST_LABELS)]
    if draft.role is Role.ITEM and (not pattern or _is_decimal(pattern)):
        depth = sum(owner.role is Role.ITEM for owner in lineage(draft)) - 1
        return _LIST_LABELS[depth % len(_LIST_LABELS)]
    return pattern


def _is_decimal(pattern: str) -> bool:
    return re.fullmatch(r"1(\.1)+\.?", pattern) is not None


def _label(draft: Draft, pattern: str, number: int) -> str:
    if not _is_decimal(pattern):
        return format_label(pattern, number)
    above = next((bare_label(owner.label) for owner in reversed(lineage(draft)[:-1]) if owner.label), "")
    return f"{above}.{number}".lstrip(".") + "." * pattern.endswith(".")


def lineage(draft: Draft) -> list[Draft]:
    """The sections that hold `draft`, outermost first and without the title, and then itself if it is one."""
    owners = lineage(draft.parent) if draft.parent else []
    return [*owners, draft] if draft.role in (Role.HEADING, Role.ITEM) else owners


def cited(draft: Draft) -> str:
    """`II.B.1.a`."""
    return _citation(tuple([owner.label for owner in lineage(draft) if owner.label != _BULLET]))


@lru_cache(4096)
def slug(words: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", re.sub("['’]", "", words.casefold())))


def assign_ids(drafts: Sequence[Draft], document: str, log: Log) -> dict[str, list[Draft]]:
    """The sections by the name that references use. More than one under a name makes it ambiguous."""
    named: dict[str, list[Draft]] = defaultdict(list)
    for draft in drafts:
        if name := draft.attributes.get("#"):
            if named[name]:
                message = f"the id `{name}` is already given on line {named[name][0].origin.line}"
                log.error("duplicate-name", message, draft.origin)
            else:
                named[name].append(draft)
    given, taken = set(named), Counter[str]()
    for draft in drafts:
        if draft.role is Role.HEADING and "#" not in draft.attributes and _slug_of(draft) not in given:
            named[_slug_of(draft)].append(draft)
    for draft in drafts:
        name = draft.attributes.get("#") or _slug_of(draft)
        if draft.role is Role.TITLE:
            draft.id = document
        elif named.get(name) == [draft]:
            draft.id = f"{document}.{name}"
        elif draft.is_section:
            path = f"{draft.parent.id if draft.parent else document}/{name}"
            taken[path] += 1
            draft.id = path if taken[path] == 1 else f"{path}-{taken[path]}"
    return dict(named)


def _slug_of(draft: Draft) -> str:
    words = slug(typed_words(draft.prose)) if draft.is_section else ""
    return "-".join(words.split("-")[:_WORDS_IN_AN_ITEMS_ID]) if draft.role is Role.ITEM else words
