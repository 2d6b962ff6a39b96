"""Seeded edits of the samples: whatever `apply` does not carry over, it lists."""

import random
import re
import shutil
from copy import deepcopy

import pytest
from docx.oxml.ns import qn

import ratebook
from ratebook.commands.redline import compare
from ratebook.redline import Kind, find_changes
from ratebook.versions import open_version
from tests.importer.apply.counsel import Counsel, retype, text
from tests.office import converted
from tests.support import SOURCES

TYPED = re.compile(r"Ratebook (Text|Item)\b")


@pytest.fixture
def sources(tmp_path):
    return shutil.copytree(SOURCES, tmp_path / "sources", ignore=shutil.ignore_patterns("cycle.lock"))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def edit_words(counsel, draw, count):
    """Edits that can all be carried over. Returns the new words."""
    typed = [p._p for p in counsel.file.paragraphs if TYPED.match(p.style.name) and " the " in text(p._p)]
    typed = [p for p in typed if not text(p).startswith("These examples show")]  # generated, so in no source
    added = []
    for number, paragraph in enumerate(draw.sample(typed, min(count, len(typed)))):
        match draw.choice(["word", "word", "new", "move"]):
            case "word":
                added.append(f"novel{number}")
                retype(paragraph, " the ", f" the {added[-1]} ", tracked=draw.random() < 0.5)
            case "new":
                added.append(f"fresh{number}")
                new = deepcopy(paragraph)
                new[1:] = []
                new.add_r().text = f"A {added[-1]} provision <of> *counsel*."
                paragraph.addnext(new)
            case "move":
                draw.choice([p for p in typed if p is not paragraph]).addnext(paragraph)
    return added


def edit_anything(counsel, draw, count):
    body = counsel.file.element.body
    for _ in range(count):
        element = draw.choice([*body.iter(qn("w:p"), qn("w:tr"))][40:])
        figures = re.findall(r"\d+\.\d+", text(element))
        if figures and draw.random() < 0.7:
            retype(element, figures[0], figures[0] + "5")
        elif element.getparent().tag != qn("w:tc") and not [*element.iter(qn("w:sectPr"), qn("w:fldChar"))]:
            element.getparent().remove(element)


def assert_all_is_listed(counsel, applied):
    versions = (open_version(name, counsel.sources) for name in (counsel.cycle, counsel.path))
    changes = find_changes(compare(*versions).marked)
    listed = {(finding.expected, finding.found) for finding in applied.report.findings}
    regenerated = any(finding.code == "labels-regenerated" for finding in applied.report.findings)
    unlisted = [c for c in changes if (c.new, c.old) not in listed]
    assert [c for c in unlisted if not (regenerated and c.kind is Kind.RENUMBERED)] == []


@pytest.mark.parametrize(("cycle", "seed"), [("tr-10", 1), ("pge-2026-03", 2), ("tr-96", 3)])
def test_seeded_edits(sources, cycle, seed):
    counsel, draw = Counsel(cycle, sources), random.Random(seed)
    added = edit_words(counsel, draw, 12)
    edit_anything(counsel, draw, 5)
    assert_all_is_listed(counsel, counsel.apply())
    printed = " ".join(
        data.decode() for path, data in contents(sources / cycle).items() if path.suffix == ".md"
    )
    assert [word for word in added if word not in printed] == []


def test_through_a_save_in_libreoffice(sources, tmp_path):
    before, counsel = contents(sources), Counsel("tr-96", sources)
    files = {"same.docx": counsel.path.read_bytes()}
    added = edit_words(counsel, random.Random(4), 10)
    counsel.file.save(counsel.path)
    saved = converted(files | {"edited.docx": counsel.path.read_bytes()}, "docx", tmp_path / "office")

    counsel.path.write_bytes(saved["same.docx"])
    assert ratebook.apply("tr-96", counsel.path, sources=sources).report.findings == ()
    assert contents(sources) == before

    counsel.path.write_bytes(saved["edited.docx"])
    applied = ratebook.apply("tr-96", counsel.path, sources=sources)
    assert_all_is_listed(counsel, applied)
    assert [word for word in added if word not in applied.diff] == []
