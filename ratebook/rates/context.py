"""The headings, sub-heads and lead-ins under which a line stands."""

import re
from collections.abc import Sequence
from itertools import takewhile

from ratebook.document import Paragraph, Role
from ratebook.rates.leads import Kind, Lead, Look, are_alike, closes, ends, is_sibling, rank

_BREAKS_OFF = re.compile(r" (?:an?|and|at|by|for|from|in|of|on|or|per|than|the|to|with|daily|monthly)$")
_MOST_HEADINGS = 5
_MOST_IN_A_ROW = 4  # more short lines than this with nothing under them are a list, and no heads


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
        last = self.leads[-1] if self.leads else None
        if (
            last
            and not last.used
            and not last.colon
            and _BREAKS_OFF.search(last.text)
            and are_alike(new, last)
        ):
            last.text, last.colon = f"{last.text} {new.text}", new.colon  # one heading, on two lines
            return
        self._pair_up(new)
        used = [(index, old) for index, old in enumerate(self.leads) if old.used]
        ended = [n for n, old in used if is_sibling(new, old)] or [n for n, old in used if ends(new, old)]
        if ended:
            del self.leads[ended[0] :]
        while self.leads and not ended and closes(new, self.leads[-1]):
            old = self.leads.pop()
            if old.kind is new.kind is Kind.SUB_HEAD and old.colon == new.colon and rank(new, old) == 0:
                break  # it takes that one's place, under the same heads
        self.leads.append(new)
        bare = list(
            takewhile(lambda lead: not (lead.used or lead.numbered or lead.is_title), reversed(self.leads))
        )
        if len(bare) > _MOST_IN_A_ROW:
            self.leads.remove(min(reversed(bare[1:]), key=lambda lead: lead.look.weight))

    def _pair_up(self, new: Lead) -> None:
        """Of two heads in a row that look alike, the first is the parent, in place of the last such."""
        if self.leads and not self.leads[-1].used and are_alike(new, self.leads[-1]):
            *outer, last = self.leads
            if outer and outer[-1].has_peer_under and outer[-1].used and are_alike(last, outer[-1]):
                del self.leads[-2]
            last.has_peer_under = True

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


def _is_left(lead: Lead, look: Look) -> bool:
    indent = look.indent_from(lead.look)
    if lead.kind is Kind.ROW:
        return indent <= 0
    if lead.numbered or lead.is_title or not lead.priced or lead.look.weight > look.weight:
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
