"""One filing: the sheets that it adds and revises."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from ratebook.document import Block, Document, Paragraph, Role
from ratebook.document.canonical import is_compared
from ratebook.findings import Finding, Severity
from ratebook.redline import redline
from ratebook.sources.log import Log
from ratebook.tariff_sheets.measure import Measure
from ratebook.tariff_sheets.model import Face, Number, Series, Sheet, Tariff
from ratebook.tariff_sheets.placing import Slot, place, reads_alike
from ratebook.tariff_sheets.settings import OnFile, Settings
from ratebook.tariff_sheets.symbols import Marker
from ratebook.tariff_sheets.units import Text


@dataclass
class Filing:
    """`serials` are the serial numbers used so far, and gain those of this filing. Faults go to `log`."""

    settings: Settings
    before: Tariff | None
    serials: set[int]
    log: Log

    def __post_init__(self) -> None:
        stated = [sheet.serial or 0 for sheet in self.settings.on_file.values()]
        self.next_serial = self.settings.first_serial or max([0, *self.serials, *stated]) + 1
        self.idle_judgments = dict(self.settings.judgments)

    def tariff(self, document: Document) -> Tariff:
        blocks = list(filter(is_compared, document.blocks))
        front = tuple(takewhile(lambda b: _role(b) in (Role.COVER, Role.COVER_TITLE), blocks))
        cover = replace(document, blocks=front, figures=())
        texts = _texts(blocks[len(front) :], throughout=self.settings.throughout)
        if self.before is None:
            series = {key: self._first(text) for key, text in texts.items()}
            marked_cover = None
        else:
            self._check_succession(self.before)
            old = self.before.series
            series = {
                key: self._revised(old.get(key, Series()), texts.get(key, Text(())))
                for key in _merged(list(old), list(texts))
            }
            common = [key for key in old if key in texts and old[key].blocks]
            in_order = common == [key for key in texts if key in common]
            marked_cover = redline(self.before.cover, cover) if in_order else None
        for section, (_, origin) in self.idle_judgments.items():
            message = f"`{section}` has no change of wording or condition for this symbol to mark"
            self.log.findings.append(Finding("idle-symbol", message, origin, Severity.WARNING))
        return Tariff(self.settings.imprint, cover, series, marked_cover)

    def _check_succession(self, before: Tariff) -> None:
        for sheet in list(self.settings.on_file.values())[:1]:
            message = f"`on_file` is for the first cycle: these sheets follow from {before.imprint.cycle}"
            self.log.error("sheet-numbering", message, sheet.origin)

    def _first(self, text: Text) -> Series:
        parts = Measure(text, self.settings.breaks).sheets(range(len(text.units)))
        openers = (text.units[part[0]] for part in parts)
        filed = [self.settings.on_file.get(u.id) if isinstance(u, Paragraph) else None for u in openers]
        sheets: list[Sheet] = []
        for index, (part, on_file) in enumerate(zip(parts, filed, strict=True)):
            stated = next((later.number for later in filed[index:] if later and later.number), None)
            last = sheets[-1].number if sheets else Number(0)
            number = (on_file and on_file.number) or last.next_before(stated)
            if number <= last or not number.whole:
                origin = next(later.origin for later in filed[index:] if later and later.number)
                self.log.error("sheet-numbering", f"more sheets come before sheet {stated} than fit", origin)
            face = Face(
                text.cut(shown := text.shown(part)), (), text.within(part[0]), text.before_continued(shown)
            )
            serial = self._serial(on_file)
            sheet = Sheet(
                text.schedule_of(part[0]), number, 0, serial, "", self.settings.imprint, face, len(part)
            )
            sheets.append(_as_filed(sheet, on_file) if on_file else sheet)
        return Series(tuple(text.blocks), tuple(sheets))

    def _revised(self, series: Series, new: Text) -> Series:
        old = Text(series.blocks)
        marked = Text(redline(Document(series.blocks), Document(tuple(new.blocks))).blocks)
        slots = place(series.sheets, old, marked, Measure(new, self.settings.breaks))
        marker = Marker(marked, new, slots, {key: sign for key, (sign, _) in self.settings.judgments.items()})
        sheets = tuple(self._sheet(slot, old, marker) for slot in slots)
        faces = tuple(map(marker.marked_face, slots))
        for section in marker.judged:
            self.idle_judgments.pop(section, None)
        return Series(tuple(new.blocks), sheets, faces)

    def _sheet(self, slot: Slot, old: Text, marker: Marker) -> Sheet:
        before, new = slot.before, marker.new
        schedule = new.schedule_of(slot.units[0]) if slot.units else before.schedule if before else ""
        if before and before.schedule == schedule and reads_alike(old, slot.old_units, new, slot.units):
            return replace(before, size=len(slot.units))
        return Sheet(
            schedule,
            slot.number,
            revision=before.revision + 1 if before else 0,
            serial=self._serial(None),
            cancels=before.designation if before else "",
            imprint=self.settings.imprint,
            face=marker.clean_face(slot),
            size=len(slot.units),
        )

    def _serial(self, on_file: OnFile | None) -> int:
        if on_file and on_file.serial is not None:
            serial, origin = on_file.serial, on_file.origin
        else:
            serial, origin = self.next_serial, self.settings.origin
            self.next_serial += 1
        already_said = any(finding.origin == origin for finding in self.log.findings)
        if serial in self.serials and self.settings.imprint.by_serial and not already_said:
            self.log.error("sheet-numbering", f"the serial number {serial} has been used before", origin)
        self.serials.add(serial)
        return serial


def _as_filed(sheet: Sheet, on_file: OnFile) -> Sheet:
    imprint, revision = on_file.imprint, on_file.revision
    known = on_file.cancels is not None if imprint.by_serial else revision > 0
    # Whether a cancelled serial number was itself a revision is known only from `revision`.
    cancels = imprint.designation(sheet.number, revision - 1, on_file.cancels or 0) if known else ""
    return replace(sheet, revision=revision, cancels=cancels, imprint=imprint)


def _role(block: Block) -> Role | None:
    return block.role if isinstance(block, Paragraph) else None


def _texts(blocks: Sequence[Block], *, throughout: bool) -> dict[str, Text]:
    """The text of each series, by the id of its title."""
    series: dict[str, list[Block]] = {}
    key = ""
    for block in blocks:
        if _role(block) is Role.TITLE and not throughout:
            key = block.id
        series.setdefault(key, []).append(block)
    return {key: Text(own) for key, own in series.items()}


def _merged(old: list[str], new: list[str]) -> Iterator[str]:
    """The new order, with each withdrawn schedule after the one that it followed."""

    def withdrawn_from(index: int) -> Iterator[str]:
        return takewhile(lambda key: key not in new, old[index:])

    yield from withdrawn_from(0)
    for key in new:
        yield key
        if key in old:
            yield from withdrawn_from(old.index(key) + 1)
