"""The headings, sub-heads and lead-ins under which a line stands.

Numbering gives the order of some. The rest are ranked as a reader ranks them: by size, weight and indent.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from ratebook.document import Paragraph, Role, Span, Style
from ratebook.notation.rate_units import unit_in
from ratebook.rates.wording import CHARGE

TITLE_LEVEL = -1  # of a schedule's title, which nothing but the next schedule closes
SEASON = re.compile(r"summer|winter|spring|fall\b|autumn|transition|shoulder|season", re.IGNORECASE)

_SAME_INDENT = 3.0  # points
_OTHER_COLUMN = 110.0  # an indent that differs by more is centred, or in another column, and says nothing
_SAME_SIZE = 0.45
_MOST_HEADINGS = 5


class Kind(Enum):
    HEADING = auto()  # of the outline
    SUB_HEAD = auto()  # a short line, in or out of a table
    SENTENCE = auto()  # that introduces what follows
    ROW = auto()  # that has rates of its own, and others indented under it


@dataclass(frozen=True, slots=True)
class Look:
    size: float = 0  # 0 and None where the file has no geometry
    left: float | None = None
    right: float | None = None
    weight: int = 0  # how many of bold, underlined and capitals it is

    @classmethod
    def of(cls, paragraph: Paragraph, length: int | None = None) -> "Look":
        """The look of the paragraph, or of its first `length` characters."""
        spans, seen = list[Span](), 0
        for piece in paragraph.content:
            if isinstance(piece, Span) and (length is None or seen < length):
                spans += [piece] if any(map(str.isalpha, piece.text)) else []
                seen += len(piece.text)
        text = "".join(span.text for span in spans)[:length]
        styled = sum(bool(spans) and style in spans[0].style for style in (Style.BOLD, Style.UNDERLINE))
        words = re.sub(r"\(.*", "", text)
        weight = styled + (words.isupper() and sum(map(str.isalpha, words)) > 3)
        first, box = spans[0].origin.box if spans else None, paragraph.origin.box
        if first is None or box is None:
            return cls(weight=weight)
        return cls(
            first[3] - first[1], min(first[0], box[0]) if paragraph.label else first[0], box[2], weight
        )

    def indent_from(self, other: "Look") -> int:
        """1 if it is indented from the other, -1 if the other is from it, and else 0."""
        if self.left is None or other.left is None or self.right is None or other.right is None:
            return 0
        shift = self.left - other.left
        is_flush_right = abs(self.right - other.right) < 1 and self.weight == other.weight
        return (
            0 if is_flush_right or not _SAME_INDENT < abs(shift) < _OTHER_COLUMN else 1 if shift > 0 else -1
        )


@dataclass(slots=True, eq=False)
class Lead:
    text: str
    kind: Kind
    look: Look
    role: Role = Role.BODY
    level: int = 0
    numbered: bool = False
    colon: bool = False
    in_table: bool = False  # so that it stands under the table's own head
    page: int = 0
    used: bool = False  # text or rates have come under it
    priced: bool = False
    has_peer_under: bool = False  # one that looks like it came directly after it
    indents: bool = False  # its rates are indented under it

    @property
    def is_title(self) -> bool:
        return self.level == TITLE_LEVEL


class Context:
    def __init__(self) -> None:
        self.leads: list[Lead] = []

    def start_schedule(self) -> None:
        """The lines directly above a schedule's number are a part of its title."""
        self.leads = [lead for lead in self.leads[-2:] if not lead.used and lead.look.weight]

    def names(self, page: int) -> list[Lead]:
        """The leads that a label may rely on. One that only looks like a parent holds for a page more."""
        worded = [lead for lead in self.leads if lead.text]
        nearest = [lead for lead in worded if lead.kind is Kind.HEADING][-1:]
        sure = [n for n in worded if n.numbered or n.is_title or n in nearest or page - n.page <= 1]
        headings = [lead for lead in sure if lead.kind is Kind.HEADING and not lead.is_title]
        return [lead for lead in sure if lead not in headings[:-_MOST_HEADINGS]]

    def outward(self, stub_head: str = "") -> list[str]:
        """Their words from the nearest outward."""
        return with_stub_head(self.leads, stub_head)[::-1]

    def holds(self, text: str) -> bool:
        return any(lead.text.casefold() == text.casefold() for lead in self.leads)

    def push(self, new: Lead) -> None:
        if self.leads and not self.leads[-1].used and _are_alike(new, self.leads[-1]):
            *outer, last = self.leads
            # Two in a row take the place of the last two in a row.
            if outer and outer[-1].has_peer_under and outer[-1].used and _are_alike(last, outer[-1]):
                del self.leads[-2]
            last.has_peer_under = True
        peers = (
            n for n, old in enumerate(self.leads) if old.used and (_is_sibling(new, old) or _ends(new, old))
        )
        twin = next(peers, None)
        if twin is not None:
            del self.leads[twin:]
        while self.leads and twin is None and _closes(new, self.leads[-1]):
            closed = self.leads.pop()
            if (
                closed.kind is new.kind is Kind.SUB_HEAD
                and _rank(new, closed) == 0
                and closed.colon == new.colon
            ):
                break  # it takes that one's place, under the same heads
        self.leads.append(new)

    def enter_rates(self, look: Look) -> None:
        """A line of rates closes the sub-heads that it does not stand under."""
        while self.leads and _is_left(self.leads[-1], look):
            self.leads.pop()
        for lead in self.leads:
            lead.indents = lead.indents if lead.priced else look.indent_from(lead.look) > 0
            lead.used = lead.priced = True

    def close_lists(self, look: Look) -> None:
        """A table's head ends the sub-heads that have had their rates, unless it stands under them."""
        self.leads = [lead for lead in self.leads if lead.kind is not Kind.ROW]
        while self.leads and (lead := self.leads[-1]).priced and lead.kind is not Kind.HEADING:
            if look.indent_from(lead.look) > 0 or lead.look.weight > look.weight or look.left is None:
                break
            self.leads.pop()

    def enter_prose(self, paragraph: Paragraph) -> None:
        """Prose ends the lists before it, and the items that it is not a part of."""
        while self.leads and _ends_at_prose(self.leads[-1], paragraph):
            self.leads.pop()
        for lead in self.leads:
            lead.used = True


def with_stub_head(leads: Sequence[Lead], stub_head: str) -> list[str]:
    """Their words from the outermost inward. A table's own head comes before the groups of its rows."""
    first = next((index for index, lead in enumerate(leads) if lead.in_table), len(leads))
    return list(filter(None, [*(n.text for n in leads[:first]), stub_head, *(n.text for n in leads[first:])]))


def _are_alike(new: Lead, old: Lead) -> bool:
    """Whether neither numbering nor looks say which stands under the other."""
    is_ordered = (
        new.numbered or old.numbered or old.is_title or (not new.look.size and old.kind is Kind.HEADING)
    )
    return not is_ordered and _rank(new, old) == 0


def _is_sibling(new: Lead, old: Lead) -> bool:
    """`Summer Season` follows `Winter Season`, whatever stands between them."""
    if new.kind is not old.kind or new.numbered or old.numbered or new.look.weight != old.look.weight:
        return False
    ours, theirs = (set(re.findall(r"[a-z]{3,}", re.sub(r"\(.*", "", n.text.lower()))) for n in (new, old))
    alike = 2 * len(ours & theirs) > len(ours | theirs) or all(
        SEASON.search(lead.text) for lead in (new, old)
    )
    return bool(ours and alike) and abs(new.look.size - old.look.size) < _SAME_SIZE


def _ends(new: Lead, old: Lead) -> bool:
    """A prominent heading ends one like it or less prominent, whatever stands under that one."""
    if not new.look.weight or new.kind not in (Kind.HEADING, Kind.SUB_HEAD) or old.kind is Kind.ROW:
        return False
    if new.numbered and old.numbered:
        return _closes(new, old)
    return (
        bool(new.look.size)
        and not old.numbered
        and not old.is_title
        and _rank(new, old) >= old.has_peer_under
    )


def _rank(new: Lead, old: Lead) -> int:
    """1 if the new one outranks the old, -1 if it stands under it, and 0 if they are peers."""
    larger, heavier = new.look.size - old.look.size, new.look.weight - old.look.weight
    indent = new.look.indent_from(old.look)
    if abs(larger) > _SAME_SIZE and new.look.size and old.look.size:
        return 1 if larger > 0 else -1
    if heavier:
        return 1 if heavier > 0 and indent <= 0 else -1
    return -indent


def _closes(new: Lead, old: Lead) -> bool:
    if old.is_title:
        return False
    if old.kind is Kind.ROW:
        return new.look.indent_from(old.look) <= 0 or new.kind is Kind.HEADING
    if old.kind is Kind.SENTENCE:
        is_sub_head = new.kind is Kind.SUB_HEAD and (new.role is not Role.CAPTION or old.colon)
        inner = is_sub_head and (not old.priced or new.look.indent_from(old.look) > 0)
        return not inner or (new.look.weight > 0 and new.look.indent_from(old.look) < 0)
    if new.kind is old.kind is Kind.HEADING and ((new.numbered and old.numbered) or not new.look.size):
        return new.level <= old.level if new.role is old.role else new.role is Role.HEADING
    if not new.look.size and Kind.HEADING in (new.kind, old.kind):
        return new.kind is Kind.HEADING and (new.role is Role.HEADING or old.used)
    if new.kind in (Kind.SENTENCE, Kind.ROW):
        return False
    rank = _rank(new, old)
    if rank == 0 and not new.numbered and (old.numbered or _says_less(new, old)):
        return False
    return old.used and rank >= 0 if rank or new.colon or not old.colon else old.priced


def _says_less(new: Lead, old: Lead) -> bool:
    """`Time Related` is a part of `Demand Charge - $/kW`, though both are set alike."""
    return bool(unit_in(old.text).per) and not unit_in(new.text).per and not CHARGE.search(new.text)


def _is_left(lead: Lead, look: Look) -> bool:
    indent = look.indent_from(lead.look)
    if lead.kind is Kind.ROW:
        return indent <= 0
    if lead.kind is Kind.HEADING or not lead.priced or lead.look.weight > look.weight:
        return False
    return lead.indents and indent <= 0


def _ends_at_prose(lead: Lead, paragraph: Paragraph) -> bool:
    if lead.kind is Kind.HEADING:
        return lead.role is Role.ITEM and not paragraph.label and paragraph.level < lead.level
    is_plain = not lead.look.weight and not lead.colon
    return (
        lead.kind in (Kind.ROW, Kind.SENTENCE)
        or (lead.priced and not lead.look.weight)
        or (lead.used and is_plain)
    )
