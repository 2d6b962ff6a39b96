"""A scratch project of small cycles, for tests of the engine, the sources and the checks."""

from textwrap import dedent

from ratebook.commands.calc import calculate
from ratebook.commands.check import check
from ratebook.document.walk import block_text
from ratebook.sources import Project
from tests.support import write_tree

SETTINGS = {
    "format": "1",
    "title": "Rates",
    "documents": "[a]",
    "front_matter": "no",
    "effective": "2013-10-01",
    "expires": "2016-09-30",
    "fiscal_year_starts": "October",
    "time_zone": "America/Los_Angeles",
}


class Lab:
    """Each cycle has a document `a`. Questions are about the cycle that was written last."""

    def __init__(self, folder):
        self.sources = folder / "sources"
        self.name = "now"

    def write(self, yaml="", md="", *, name="now", files=None, **settings):
        lines = (f"{key}: {value}\n" for key, value in (SETTINGS | settings).items() if value is not None)
        own = {"cycle.yaml": "".join(lines), "a.yaml": dedent(yaml), "a.md": "# Rates\n\n" + dedent(md)}
        write_tree(self.sources / name, own | (files or {}))
        self.name = name
        return self

    @property
    def book(self):
        return Project(self.sources).open(self.name)

    @property
    def report(self):
        return check([self.name], sources=self.sources)

    @property
    def codes(self):
        return [finding.code for finding in self.report.findings]

    @property
    def finding(self):
        [only] = self.report.findings
        return only

    @property
    def lines(self):
        """What prints after the title."""
        book = self.book
        assert book.findings == ()
        return [block_text(block) for block in book.document.blocks[1:]]

    def calc(self, name, **inputs):
        result = calculate(self.name, name, inputs, sources=self.sources)
        return f"{result.value} {result.unit}".strip()


def marked(finding):
    """The source text that a finding points at."""
    start = finding.origin.column - 1
    return finding.source_line[start : start + finding.origin.length]
