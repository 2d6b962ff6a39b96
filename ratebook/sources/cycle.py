"""cycle.yaml: what a cycle is, and which files are its own or its base's."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import tzinfo
from functools import partial
from zoneinfo import ZoneInfo, available_timezones

from ratebook.calc.amounts import parse_amount
from ratebook.calc.compiler import compile_node
from ratebook.calc.dates import RatePeriod, parse_date, parse_month
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.scope import Setting
from ratebook.calc.units import Units
from ratebook.document import Origin
from ratebook.errors import did_you_mean
from ratebook.files import decode_text
from ratebook.sources.log import Log
from ratebook.sources.schema import CYCLE, DESIGN, FORMAT
from ratebook.sources.storage import CYCLE_FILE, SourceFile, Storage
from ratebook.sources.yaml_tree import Fields, parse_yaml

INHERITED = (
    *("publisher", "documents", "cover", "front_matter", "uses"),
    *("numbering", "time_zone", "fiscal_year_starts", "units", "sheets"),
    *DESIGN,
)


@dataclass
class Cycle:
    name: str
    storage: Storage
    fields: Fields = field(default_factory=Fields)  # with what it inherits
    lineage: list[str] = field(default_factory=list)  # itself, then the cycles that it is based on
    setting: Setting = field(default_factory=lambda: Setting(compile_node))
    files: dict[str, SourceFile] = field(default_factory=dict)  # all that have been read, by `cycle/path`
    lines: dict[str, list[str]] = field(default_factory=dict)  # of the text files, by the name in findings

    @property
    def title(self) -> str:
        return self.fields.text("title") or self.name

    @property
    def suffix(self) -> str:
        return self.fields.text("suffix")

    @property
    def supersedes(self) -> str:
        return self.fields.text("supersedes")

    @property
    def period(self) -> RatePeriod:
        return self.setting.period

    def read(self, path: str, *, only_from: str = "") -> SourceFile | None:
        """A file of this cycle, or else of the nearest base that has it."""
        for cycle in [only_from] if only_from else self.lineage:
            if file := self.storage.read(cycle, path):
                self.files[f"{cycle}/{path}"] = file
                return file
        return None

    def text_lines(self, file: SourceFile) -> list[str]:
        self.lines[file.name] = decode_text(file.data, file.name).split("\n")
        return self.lines[file.name]

    def require_cycle(self, named: Snippet) -> str:
        """The name of another cycle in the same storage."""
        name, cycles = named.text.strip(), self.storage.cycles()
        if name not in cycles:
            raise CalcError(
                "missing-file", f"there is no cycle `{name}`", named.origin, help=did_you_mean(name, cycles)
            )
        return name


def load_cycle(storage: Storage, name: str, log: Log) -> Cycle:
    cycle = Cycle(name, storage, lineage=[name])
    cycle.fields = fields = _own_fields(cycle, name, log)
    while named := fields.snippet("based_on"):
        fields = Fields()
        with log.catching(named.origin):
            if (base := cycle.require_cycle(named)) in cycle.lineage:
                raise CalcError(
                    "circular-definition", f"`{base}` is based on itself, directly or through others"
                )
            cycle.lineage.append(base)
            fields = _own_fields(cycle, base, log)
        for key in INHERITED:
            if key in fields and key not in cycle.fields:
                cycle.fields[key], cycle.fields.key_origins[key] = fields[key], fields.key_origins[key]
    if not cycle.fields.nodes("documents") and not log.findings:
        log.error("malformed-file", "this needs `documents`, a list of at least one", cycle.fields.origin)
    cycle.setting = Setting(
        compile_node, _units(cycle.fields.fields("units"), log), _period(cycle.fields, log)
    )
    return cycle


def _own_fields(cycle: Cycle, name: str, log: Log) -> Fields:
    """The keys that can be used. The others are reported and left out."""
    with log.catching(Origin((cycle.storage.folder(name) / CYCLE_FILE).as_posix())):
        file = cycle.read(CYCLE_FILE, only_from=name)
        assert file  # a cycle is a folder that has one
        fields = parse_yaml(cycle.text_lines(file), file.name, log)
        if not isinstance(fields, Fields):
            raise CalcError("malformed-file", f"expected {CYCLE.wanted} here", fields.origin)
        if fields.text("format").isdecimal() and fields.text("format") != str(FORMAT):
            message = f"these sources are in format {fields.text('format')}; this ratebook reads {FORMAT}"
            raise CalcError("unsupported-format", message, fields["format"].origin, help="upgrade ratebook")
        CYCLE.mend_keys(fields, log)
        CYCLE.has_required(fields, log)
        for key in [key for key in fields if not CYCLE.keys[key][0].check(fields[key], log)]:
            del fields[key]
        return fields
    return Fields()


def _period(fields: Fields, log: Log) -> RatePeriod:
    effective = expires = zone = first_month = None
    with log.catching():
        effective = fields.parsed("effective", parse_date)
    with log.catching():
        expires = fields.parsed("expires", parse_date)
    with log.catching():
        first_month = fields.parsed("fiscal_year_starts", parse_month)
    with log.catching():
        zone = fields.parsed("time_zone", _zone)
    if effective and expires and expires < effective:
        log.error("malformed-value", "the cycle expires before it takes effect", fields["expires"].origin)
    return RatePeriod(effective, expires, first_month or 1, zone)


def _zone(name: str) -> tzinfo:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        hint = did_you_mean(name, available_timezones())
        raise CalcError("malformed-value", f"`{name}` is not a time zone", help=hint) from None


def _units(declared: Fields, log: Log) -> Units:
    units = Units()
    for symbol in declared:
        with log.catching(declared.key_origins[symbol]):
            unit = declared.fields(symbol)
            size = unit.parsed("equals", partial(parse_amount, units=units))
            singular = unit.text("words") or symbol
            plural = unit.text("plural") or (singular + "s" if unit.text("words") else symbol)
            units.define(symbol, singular, plural, (size.number, size.unit) if size else None)
    return units
