"""Tell from each paragraph what it does to those after it: it may head them, introduce them or end a list."""

import re

from ratebook.document import Block, Paragraph, Role
from ratebook.document.walk import text_of
from ratebook.inference.frame import Frames
from ratebook.inference.frame_fields import schedule_named, without_sheet
from ratebook.notation.cells import read_cell
from ratebook.notation.continued import is_continued
from ratebook.notation.rate_units import unit_in
from ratebook.notation.running_text import find_money
from ratebook.rates.context import Context
from ratebook.rates.leads import SEASON, TITLE_LEVEL, Kind, Lead, Look
from ratebook.rates.wording import LONGEST_SUB_HEAD, tidy

# `Access Fee: In addition…` and `Minimum Charge. The bill…`
_RUN_IN = re.compile(
    r"\s*([A-Z][^:.\t]{2,70}):\s"
    r"|\s*((?:[A-Z][\w/&()'’-]*,? (?:(?:of|and|for|or|to|-) )?){0,6}[A-Z][\w()-]+)\.\s+[A-Z]"
)
_SENTENCE_END = re.compile(r"\.(?<=[a-z)]{2}\.)\s+(?=[A-Z])")
_INTRODUCES = re.compile(r"\bfollow(?:s|ing)\b|(?:table|shown|forth|ed|rates?|charges?) below\b")
_VERB = re.compile(r"\b(?:is|are|shall|will|may|represents|includes?)\b")
_FIRST_SECTION = re.compile(
    r"availab|applica|territory|character|purpose|(?:monthly )?rates?$|\(", re.IGNORECASE
)
_SIGNATURE = re.compile(
    r"^(?:issued )?by:? [A-Z]|[-–,] ?(?:\w+\.? )?(?:vice )?president\b|\bregulatory affairs\b", re.IGNORECASE
)
_LONGEST_STARRED = 40
_MOST_WORDS = 12  # of a sub-head that nothing sets off from the text


def is_heading(paragraph: Paragraph, text: str) -> bool:
    """Whether a paragraph without rates is a heading, or a short line that serves as one."""
    text = text.strip()
    if text.startswith(("*", "†")) and len(text) > _LONGEST_STARRED:  # a footnote
        return False
    if paragraph.role in (Role.TITLE, Role.HEADING, Role.CAPTION):
        return True
    if len(text) >= LONGEST_SUB_HEAD or (text.endswith(".") and re.search(r" [a-z]", text)):
        return False
    is_plain = not text.endswith(":") and not Look.of(paragraph).weight
    is_prose = len(text.split()) > _MOST_WORDS or (text[:1].islower() and not unit_in(text).per)
    return not (is_plain and is_prose)


def is_price_line(text: str) -> bool:
    """`Customer Charge: $9.00 per month` is an entry of a list, and no sentence."""
    return len(text) < LONGEST_SUB_HEAD and (":" in text or not _VERB.search(text))


def ends_price_line(above: Block, paragraph: Paragraph) -> bool:
    """Whether a paragraph is only the rest of the name on the line of rates directly above it."""
    if not isinstance(above, Paragraph) or paragraph.label or above.origin.page != paragraph.origin.page:
        return False
    upper, lower, look, text = (
        above.origin.box,
        paragraph.origin.box,
        Look.of(paragraph),
        text_of(paragraph.content),
    )
    if (
        not upper
        or not lower
        or not 0 <= lower[1] - upper[3] + 1 < look.size / 2
        or text.rstrip().endswith(":")
    ):
        return False
    is_inside = lower[0] >= upper[0] - 1 and lower[2] < upper[2] and look.weight <= Look.of(above).weight
    hangs = bool(above.label) and lower[0] > upper[0] + look.size
    is_line = "\t" in text_of(above.content) and bool(find_money(text_of(above.content)[-60:]))
    return (
        is_inside
        and is_line
        and len(text) < LONGEST_SUB_HEAD
        and (hangs or text[:1].islower() or text[:1] == "(")
    )


class Headings:
    """Keeps a context up to date."""

    def __init__(self, context: Context, frames: Frames) -> None:
        self._context, self._frames = context, frames
        self._block = self._title_block = 0

    def start_block(self, block: int) -> bool:
        """Returns whether a schedule starts with it."""
        self._block = block
        starts = block > 0 and self._frames.schedules[block] != self._frames.schedules[block - 1]
        if starts:
            self._context.start_schedule()
            self._title_block = block
        return starts

    def heading(self, paragraph: Paragraph, text: str) -> None:
        lead = _lead(tidy(without_sheet(text)), paragraph)
        is_title = paragraph.role is Role.TITLE
        if (is_title or is_continued(text)) and self._context.holds(lead.text):
            return
        if _SIGNATURE.search(text) or (self._is_page_title(text) and not paragraph.label):
            return
        if is_title:
            self._context.leads = []
        if is_title or self._names_schedule(lead):
            lead.level, lead.role, lead.kind = TITLE_LEVEL, Role.HEADING, Kind.HEADING
        if paragraph.label or any(map(str.isalpha, lead.text)):
            self._context.push(lead)

    def item(self, paragraph: Paragraph) -> None:
        """A numbered line of rates ends the item before it."""
        if paragraph.label:
            self._context.push(_lead("", paragraph))

    def price_line(self, paragraph: Paragraph, text: str) -> None:
        """`Summer: Peak: $9.90` gives its season to the lines after it too."""
        self.item(paragraph)
        look, run_in = Look.of(paragraph), _RUN_IN.match(text)
        if run_in and run_in[1] and SEASON.match(run_in[1]) and ":" in text[run_in.end() :]:
            look = Look(look.size)
            self._context.push(Lead(tidy(run_in[1]), Kind.SUB_HEAD, look, page=paragraph.origin.page))
        plain = (lead for lead in self._context.leads if lead.kind is Kind.SUB_HEAD and not lead.look.weight)
        names = [lead for lead in plain if not lead.used and not lead.colon and read_cell(text.strip())]
        self._context.enter_rates(look)
        for lead in names:  # the lines over a figure that stands alone are its name, and end with it
            lead.kind, lead.look = Kind.ROW, Look()

    def prose(self, paragraph: Paragraph, text: str) -> None:
        run_in = _RUN_IN.match(text)
        if run_in and not text.startswith("Note"):
            self._context.push(_lead(tidy(run_in[1] or run_in[2]), paragraph, run_in.end()))
        else:
            self.item(paragraph)
        self._context.enter_prose(paragraph)

    def lead_in(self, paragraph: Paragraph, text: str) -> None:
        """Take the last sentence of some prose, if it introduces what follows."""
        last, colon = _SENTENCE_END.split(text)[-1], text.rstrip().endswith(":")
        if colon or _INTRODUCES.search(last):
            last = tidy(last)
            self._context.push(
                Lead(last, Kind.SENTENCE, Look.of(paragraph), colon=colon, page=paragraph.origin.page)
            )

    def _is_page_title(self, text: str) -> bool:
        """Whether it is a title that each page of the schedule repeats."""
        schedule = self._frames.schedules[self._block]
        names_schedule = bool(schedule) and schedule_named(text).casefold() == schedule.casefold()
        repeats = names_schedule or (self._block in self._frames.titles and not is_continued(text))
        is_later = self._block > self._title_block + 1 and any(lead.used for lead in self._context.leads)
        return repeats and is_later

    def _names_schedule(self, lead: Lead) -> bool:
        """Whether it is the line that gives the schedule's number, or the name under a bare number."""
        schedule, leads = self._frames.schedules[self._block], self._context.leads
        if not schedule or lead.numbered or lead.colon or any(other.used for other in leads):
            return False
        is_next = self._block - self._title_block < 2 and not _FIRST_SECTION.match(lead.text)
        is_named = any(other.is_title and len(other.text.split()) > len(schedule.split()) for other in leads)
        return schedule in lead.text or (is_next and not is_named)


def _lead(words: str, paragraph: Paragraph, run_in: int | None = None) -> Lead:
    label = text_of(paragraph.label).strip()
    return Lead(
        f"{label} {words}" if words and any(map(str.isalnum, label)) else words,
        Kind.HEADING if paragraph.role in (Role.TITLE, Role.HEADING, Role.ITEM) else Kind.SUB_HEAD,
        Look.of(paragraph, run_in),
        paragraph.role,
        paragraph.level,
        numbered=bool(label),
        page=paragraph.origin.page,
        colon=run_in is not None or text_of(paragraph.content).rstrip().endswith(":"),
    )
