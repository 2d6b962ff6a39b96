"""Published redlines, Word's own prints, and small redlines that each hide one change."""

import json
import re
from functools import lru_cache

import pytest

from ratebook.commands.redline import redline
from ratebook.commands.verify import verify
from ratebook.errors import InputError
from ratebook.findings.text import as_text, entries
from ratebook.read import read_data
from ratebook.verify import Subject, verify_documents
from tests.support import shared

# The errors that each redline may have beyond its real faults.
REDLINES = {
    "ercot-1092-docx": 0,
    "ercot-1092-pdf": 0,
    "ercot-1131-docx": 0,
    "ercot-1131-pdf": 0,
    "fpki-bridge-3.0-ch1": 0,
    "fpki-bridge-3.0-ch7": 0,
    "fpki-bridge-3.0-ch8": 0,
    "helco-balloons": 0,
    "letsencrypt-sa-1.4": 0,
    "letsencrypt-sa-1.5": 0,
    "letsencrypt-sa-1.7": 0,
    "letsencrypt-sa-1.8": 0,
    "openchain-2.1": 0,
    "pge-grc-admin-general": 1,  # the clean copy has a stray dash under a table, which the redline hides
    "pge-grc-comparison": 0,
}


@lru_cache(maxsize=4)
def opened(path):
    return Subject(path.name, read_data(path.read_bytes(), path.name, read_pictures=False))


class Case:
    def __init__(self, folder):
        self.folder, self.truth = folder, json.loads((folder / "case.json").read_text(encoding="utf-8"))

    def report(self, **other_files):
        names = ({**self.truth, **other_files}.get(role) for role in ("marked", "old", "new"))
        return verify_documents(*(name and opened(self.folder / name) for name in names))

    def false_alarms(self, report):
        real = re.compile("|".join(self.truth.get("true") or ["(?!)"]))
        wrong = []
        for error in errors_of(report):
            expected, found = quotes(error).split("|", 1)
            only_capitals = expected != found and expected.casefold() == found.casefold()
            if not (only_capitals or real.search(quotes(error))):
                wrong.append(error.message)
        return wrong

    def unreported_typos(self):
        planted = self.truth.get("planted")
        if not planted:
            return []
        quoted = " ".join(map(quotes, errors_of(self.report(old=None, new=planted["new"]))))
        return [word for word in planted["words"] if word not in quoted]


def cases(suite):
    return [Case(folder) for folder in sorted(shared(f"field/{suite}").iterdir())]


def errors_of(report):
    return [finding for finding in report.findings if finding.severity == "error"]


def quotes(finding):
    return "".join(f"{finding.expected or ''}|{finding.found or ''}".split())


@pytest.mark.parametrize("name", REDLINES)
def test_published_redlines(name):
    case = Case(shared(f"field/redlines/{name}"))
    report = case.report()
    assert len(alarms := case.false_alarms(report)) <= REDLINES[name], alarms
    assert case.unreported_typos() == []
    warnings = [entry for entry in entries(report) if entry.severity == "warning"]
    assert len(warnings) <= case.truth["pages"] / 2 + 1
    real = case.truth.get("must_report", [])
    assert all(any(text in quotes(error) for error in errors_of(report)) for text in real)
    if name.startswith("pge"):
        first_screen = "\n".join(as_text(report).splitlines()[:24])
        assert all(total in first_screen for total in real)


def test_prints_by_word():
    wrong = {c.folder.name: c.false_alarms(c.report()) + c.unreported_typos() for c in cases("prints")}
    assert len(wrong) == 11
    assert {name: faults for name, faults in wrong.items() if faults} == {}


def test_each_hidden_change_is_reported_and_its_honest_twin_passes():
    missed, failed, refused = [], [], []
    for case in cases("unmarked"):
        try:
            hiding, honest = case.report(), case.report(marked=case.truth["honest"])
        except InputError:
            refused.append(case.folder.name)
            continue
        if hiding.passed(strict=case.truth["at_least"] == "warning"):
            missed.append(case.folder.name)
        if not honest.passed():
            failed.append(case.folder.name)
    assert (missed, failed, refused) == ([], [], ["portfolio-pdf"])


@pytest.mark.parametrize("name", ["nimo-rdm", "nimo-sbc", "nimo-sc3"])
def test_our_own_redline_of_two_tariff_sheets(name, tmp_path):
    old, new = (shared(f"field/pairs/{name}/{version}.pdf") for version in ("old", "new"))
    redline(old, new, tmp_path / "marked.pdf")
    assert verify(tmp_path / "marked.pdf", old, new).summary["verified"]
