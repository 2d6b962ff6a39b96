import json

import pytest

from ratebook.commands.check import check
from ratebook.commands.lock import lock
from tests.filing.tariffs import cycles, schedule
from tests.support import run, write_tree

FILES = {
    "base/cycle.yaml": "format: 1\ntitle: Base\npublisher: Example Light\ndocuments: [a, b]\n",
    "base/a.md": "# Old A\n\nReplaced text.\n",
    "base/b.md": "# B\n\nThe fee is {{ fee }}.\n\n{{ table(zones) }}\n",
    "base/b.yaml": "values:\n  fee: $5.00\n"
    "tables:\n  zones: {file: z.csv, columns: {zone: {}, rate: {unit: $}}}\n",
    "base/z.csv": "zone,rate\nNorth,1.10\nSouth,1.20\n",
    "other/cycle.yaml": "format: 1\ntitle: Other\ndocuments: [p]\n",
    "other/p.md": "# P\n\n## First\n\nUnrelated words.\n\n## Credits\n",
    "other/p.yaml": "values:\n  credit: $2.00\n",
    "filed/cycle.yaml": "format: 1\ntitle: Filed\nbased_on: base\nsupersedes: base\nuses: {power: other}\n",
    "filed/a.md": "# A\n\nSee {{ ref(power.p.credits) }}.\n\nBills are monthly.\n",
    "filed/a.yaml": "formulas:\n  net: {inputs: {gross: $}, formula: gross - power.p.credit}\n",
}


@pytest.fixture
def sources(tmp_path):
    folder = write_tree(tmp_path / "sources", FILES)
    assert lock("filed", sources=folder).file == folder / "filed/cycle.lock"
    return folder


def edit(sources, name, old, new):
    assert old in (sources / name).read_text()
    (sources / name).write_text((sources / name).read_text().replace(old, new))


def places(sources, cycle="filed"):
    findings = [f for f in check(cycle, sources=sources).findings if f.code == "locked-cycle-changed"]
    return [(f.origin.file.removeprefix(f"{sources.as_posix()}/"), f.origin.line) for f in findings]


@pytest.mark.parametrize(
    ("name", "old", "new", "line"),
    [
        ("filed/a.md", "monthly", "weekly", 5),
        ("filed/cycle.yaml", "Filed", "Refiled", 2),
        ("base/b.yaml", "5.00", "5.01", 2),
        ("base/z.csv", "1.20", "1.25", 3),
        ("other/p.yaml", "2.00", "3.00", 2),  # printed nowhere, but a formula reads it
        ("other/p.md", "## First", "## Earlier\n\n## First", 3),  # renumbers the section referred to
    ],
)
def test_a_change_is_found_at_its_line_in_whichever_cycle_it_is_made(sources, name, old, new, line):
    edit(sources, name, old, new)
    assert places(sources) == [(name, line)]


def test_an_inherited_setting_counts(sources):
    edit(sources, "base/cycle.yaml", "Example Light", "Example Power")
    assert places(sources) == [("filed/cycle.yaml", 0), ("base/cycle.yaml", 3)]


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("base/a.md", "Replaced", "Other"),
        ("base/cycle.yaml", "Base", "Old"),
        ("other/p.md", "Unrelated", "New"),
    ],
)
def test_what_does_not_reach_the_cycle_does_not_count(sources, name, old, new):
    edit(sources, name, old, new)
    assert places(sources) == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_line_endings_and_encodings_do_not_count(sources, encoding):
    for path in sources.glob("*/*"):
        path.write_bytes(path.read_text().rstrip("\n").replace("\n", "\r\n").encode(encoding))
    assert check("filed", sources=sources).passed()


def test_a_file_that_hides_an_inherited_one_counts_only_if_it_differs(sources):
    write_tree(sources, {"filed/z.csv": FILES["base/z.csv"]})
    assert places(sources) == []
    edit(sources, "filed/z.csv", "1.10", "1.00")
    assert places(sources) == [("filed/z.csv", 2)]


def test_a_file_that_is_gone_counts(sources):
    (sources / "filed/a.yaml").unlink()
    assert ("filed/cycle.lock", 0) in places(sources)


def test_a_later_cycle_does_not_inherit_the_lock(sources):
    write_tree(
        sources, {"next/cycle.yaml": "format: 1\ntitle: Next\nbased_on: filed\n", "next/a.md": "# New\n"}
    )
    assert check(["filed", "next"], sources=sources).passed()


def test_locking_again_never_hides_a_change(sources):
    before = (sources / "filed/cycle.lock").read_bytes()
    assert run("lock", "filed", cwd=sources.parent).returncode == 0
    edit(sources, "base/b.yaml", "5.00", "6.00")
    done = run("lock", "filed", cwd=sources.parent)
    assert (done.returncode, (sources / "filed/cycle.lock").read_bytes()) == (1, before)
    assert (
        "error[locked-cycle-changed]: filed is locked, and b.yaml, which it takes from base," in done.stdout
    )


def test_a_cycle_with_errors_is_not_locked(sources):
    edit(sources, "other/p.md", "Unrelated", "{{ nothing }}")
    assert lock("other", sources=sources).file is None
    assert not (sources / "other/cycle.lock").exists()


@pytest.mark.parametrize(
    "content", [b"", b"[]", b"<<<<<<< HEAD", b"\0\0\xff", b'{"format": 1}', b'{"format": 2}']
)
def test_a_lock_that_cannot_be_read_is_an_error(sources, content):
    (sources / "filed/cycle.lock").write_bytes(content)
    assert [finding.code for finding in check("filed", sources=sources).findings] == ["unreadable-lock"]


def test_an_edit_to_an_earlier_filing_that_renumbers_the_sheets_counts(tmp_path):
    sources = cycles(
        tmp_path, schedule("Monthly bills."), schedule("Weekly bills."), schedule("Daily bills.")
    ).sources
    lock("c3", sources=sources)
    edit(sources, "c1/gs.md", "Monthly", "Yearly")
    assert places(sources, "c3") == []
    edit(sources, "c1/gs.md", "Yearly", "Weekly")
    assert places(sources, "c3") == [("c1/gs.md", 3)]


def test_sheets_that_no_longer_come_out_as_recorded_count(tmp_path):
    sources = cycles(tmp_path, schedule(1)).sources
    path = lock("c1", sources=sources).file
    path.write_text(json.dumps({**json.loads(path.read_text()), "sheets": ["other numbers"]}))
    assert places(sources, "c1") == [("c1/cycle.lock", 0)]
