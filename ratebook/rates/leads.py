"""A lead is a heading, a sub-head or a lead-in. Here is how one ranks against another.

Numbering gives the order of some. The rest are ranked as a reader ranks them: by size, weight and indent.
"""

import re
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
        is_flush_right = abs(self.right - other.right) < 1
        is_centred = abs(shift + self.right - other.right) < _SAME_INDENT
        if ((is_flush_right or is_centred) and self.weight == other.weight) or not _SAME_INDENT < abs(
            shift
        ) < _OTHER_COLUMN:
            return 0
        return 1 if shift > 0 else -1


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


def are_alike(new: Lead, old: Lead) -> bool:
    """Whether neither numbering nor looks say which stands under the other."""
    is_ordered = (
        new.numbered or old.numbered or old.is_title or (not new.look.size and old.kind is Kind.HEADING)
    )
    return not is_ordered and rank(new, old) == 0


def is_sibling(new: Lead, old: Lead) -> bool:
    """`Summer Season` follows `Winter Season`, whatever stands between them."""
    are_heads = (
        {new.kind, old.kind} <= {Kind.HEADING, Kind.SUB_HEAD} and not old.numbered and not old.is_title
    )
    if are_heads and _is_next_of_kind(new, old) and rank(new, old) >= 0:
        return True
    if new.kind is not old.kind or new.numbered or old.numbered or new.look.weight != old.look.weight:
        return False
    ours, theirs = (set(re.findall(r"[a-z]{3,}", re.sub(r"\(.*", "", n.text.lower()))) for n in (new, old))
    alike = 2 * len(ours & theirs) > len(ours | theirs) or all(
        SEASON.search(lead.text) for lead in (new, old)
    )
    return bool(ours and alike) and abs(new.look.size - old.look.size) < _SAME_SIZE


def ends(new: Lead, old: Lead) -> bool:
    """A prominent heading ends one like it or less prominent, whatever stands under that one."""
    if new.numbered and old.numbered:
        return closes(new, old)
    if not new.look.weight or new.kind not in (Kind.HEADING, Kind.SUB_HEAD) or old.kind is Kind.ROW:
        return False
    return (
        bool(new.look.size) and not old.numbered and not old.is_title and rank(new, old) >= old.has_peer_under
    )


def rank(new: Lead, old: Lead) -> int:
    """1 if the new one outranks the old, -1 if it stands under it, and 0 if they are peers."""
    larger, heavier = new.look.size - old.look.size, new.look.weight - old.look.weight
    indent = new.look.indent_from(old.look)
    if abs(larger) > _SAME_SIZE and new.look.size and old.look.size:
        return 1 if larger > 0 else -1
    if heavier:
        return 1 if heavier > 0 and indent <= 0 else -1
    return -indent


def closes(new: Lead, old: Lead) -> bool:
    """Whether the new one ends the old one that it directly follows, or stands under it."""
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
    if _is_next_of_kind(new, old):
        return True  # though it is indented a little more
    order = rank(new, old)
    if order == 0 and not new.numbered and (old.numbered or _says_less(new, old)):
        return False
    if order == 0 and old.colon and not new.colon:
        return old.priced
    return old.used and order >= 0


def _is_next_of_kind(new: Lead, old: Lead) -> bool:
    """`Energy Charge`, after the rates of `Capacity Charge`."""
    same_noun = new.text.lower().split()[-1:] == old.text.lower().split()[-1:]
    return same_noun and old.priced and new.look.weight == old.look.weight and not new.numbered


def _says_less(new: Lead, old: Lead) -> bool:
    """`Time Related` is a part of `Demand Charge - $/kW`, though both are set alike."""
    return bool(unit_in(old.text).per) and not unit_in(new.text).per and not CHARGE.search(new.text)
