"""One document of a cycle: its Markdown and the definitions in its YAML file."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial

from ratebook.calc.formulas import Assertion, Example
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.scope import UNREADABLE, Namespace, Scope
from ratebook.calc.syntax import KEYWORDS
from ratebook.document import Origin, Role
from ratebook.errors import did_you_mean
from ratebook.sources.cycle import Cycle
from ratebook.sources.definitions import read_calendar, read_example, read_formula, read_value
from ratebook.sources.drafts import Draft, Manuscript, parse_markdown
from ratebook.sources.labels import SCHEMES, assign_ids, assign_labels, cited
from ratebook.sources.log import Log
from ratebook.sources.prose import typed_words
from ratebook.sources.schema import DEFINITIONS, DOCUMENT
from ratebook.sources.tables import read_table
from ratebook.sources.yaml_tree import Fields, Items, Node, parse_yaml

Reader = Callable[[str, Origin, Node, Scope], object]


@dataclass(eq=False)
class Chapter:
    name: str
    cycle: Cycle
    namespace: Namespace
    scope: Scope
    fields: Fields = field(default_factory=Fields)
    manuscript: Manuscript = field(default_factory=Manuscript)
    sections: dict[str, list[Draft]] = field(default_factory=dict)
    examples: dict[str, Example | CalcError] = field(default_factory=dict)
    assertions: list[Assertion] = field(default_factory=list)
    unreadable: CalcError | None = None  # why there is no manuscript

    @property
    def title(self) -> Draft | None:
        return next((draft for draft in self.manuscript.drafts[:1] if draft.role is Role.TITLE), None)

    @property
    def label(self) -> str:
        return f"{self.fields.text('label')} {self.code_with(self.cycle.suffix)}".strip()

    @property
    def cite(self) -> str:
        """How another document names this one."""
        return (
            self.fields.text("cite_as")
            or self.code_with(self.cycle.suffix)
            or self.label
            or (typed_words(self.title.prose) if self.title else self.name)
        )

    def code_with(self, suffix: str) -> str:
        code, dot, variant = self.fields.text("code").partition(".")
        return f"{code}-{suffix}{dot}{variant}" if code and suffix else code + dot + variant

    def section_name(self, draft: Draft) -> str:
        return f"{self.cite} section {number}" if (number := cited(draft)) else self.cite


def open_chapter(name: str, cycle: Cycle, book: Mapping[str, object]) -> Chapter:
    namespace = Namespace(name)
    return Chapter(name, cycle, namespace, Scope(cycle.setting, (namespace.members, book)))


def load_words(chapter: Chapter, listed: Snippet, log: Log) -> None:
    cycle = chapter.cycle
    with log.catching(listed.origin):
        file = cycle.read(f"{chapter.name}.md")
        if file is None:
            known = [
                path[:-3]
                for each in cycle.lineage
                for path in cycle.storage.listing(each)
                if path.endswith(".md")
            ]
            message = f"there is no file `{chapter.name}.md`"
            raise CalcError("missing-file", message, help=did_you_mean(chapter.name, known))
        chapter.manuscript = parse_markdown(cycle.text_lines(file), file.name, log)
        if not any(map(str.strip, cycle.lines[file.name])):
            raise CalcError("malformed-file", f"`{chapter.name}.md` is empty")
        assign_labels(
            chapter.manuscript.drafts,
            _scheme(chapter.fields if "numbering" in chapter.fields else cycle.fields),
        )
        chapter.sections = assign_ids(chapter.manuscript.drafts, chapter.name, log)
        return
    chapter.unreadable = log.last


def _scheme(fields: Fields) -> tuple[str, ...]:
    if isinstance(fields.get("numbering"), Items):
        return tuple(label.text for label in fields.snippets("numbering")) or SCHEMES["none"]
    return SCHEMES[fields.text("numbering").lower() or "legal"]


def load_fields(chapter: Chapter, listed: Snippet, log: Log) -> None:
    """Read the YAML file as far as its sections. Definitions follow, one kind at a time."""
    cycle, sound = chapter.cycle, False
    with log.catching(listed.origin):
        file = cycle.read(f"{chapter.name}.yaml") or cycle.read(f"{chapter.name}.yml")
        fields = parse_yaml(cycle.text_lines(file), file.name, log) if file else Fields()
        if not isinstance(fields, Fields):
            raise CalcError("malformed-file", f"expected {DOCUMENT.wanted} here", fields.origin)
        sound = DOCUMENT.mend_keys(fields, log)
        for key in list(fields):
            checked_later = key in DEFINITIONS and isinstance(fields[key], Fields)
            if not checked_later and not DOCUMENT.keys[key][0].check(fields[key], log):
                del fields[key]
                sound = False
        chapter.fields = fields
    if not sound:
        chapter.namespace.members[UNREADABLE] = log.last


def load_definitions(chapter: Chapter, kind: str, log: Log) -> None:
    readers: dict[str, Reader] = {
        "calendars": read_calendar,
        "values": partial(read_value, chapter.cycle, log),
        "tables": partial(read_table, chapter.cycle, log),
        "formulas": read_formula,
        "examples": read_example,
        "assertions": _read_assertion,
    }
    section, members = chapter.fields.fields(kind), chapter.namespace.members
    for name, origin in section.key_origins.items():
        defined: object = None
        if DEFINITIONS[kind][0].check_entry(section, name, log):
            with log.catching(origin):
                defined = readers[kind](f"{chapter.name}.{name}", origin, section[name], chapter.scope)
        defined = defined or log.last
        if kind == "examples":
            assert isinstance(defined, Example | CalcError)
            chapter.examples[name] = defined
        elif kind == "assertions":
            chapter.assertions += [defined] if isinstance(defined, Assertion) else []
        elif name in members or name in KEYWORDS:
            log.error("duplicate-name", f"the name `{name}` is already taken", origin)
        else:
            members[name] = defined


def _read_assertion(name: str, origin: Origin, node: Node, scope: Scope) -> Assertion:
    assert isinstance(node, Snippet)
    return Assertion(name, scope, node)
