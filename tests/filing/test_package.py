import hashlib
import json
import subprocess
from dataclasses import replace

import docx
import openpyxl
import pdfplumber
import pytest

from ratebook.commands import package as command
from ratebook.commands.lock import lock
from ratebook.commands.package import package
from ratebook.document.walk import map_spans
from ratebook.errors import InputError
from ratebook.filing.package.enclosure import Enclosure
from ratebook.filing.package.proof import etariff_warnings
from tests.filing.tariffs import cycles, schedule
from tests.support import SOURCES, program, run, write_tree

TEXT = schedule("Energy costs {{ rate }}.", "## Terms", "Bills are monthly.")
NUMBERS = """values:
  rate: {} $/kWh
formulas:
  bill: {{inputs: {{used: kWh}}, charges: {{energy: used * rate}}}}
examples:
  home: {{title: A home, of: bill, given: {{used: 500 kWh}}, expect: ${}}}
"""
FILING = "filing: {advice: 22-*7*|x, issued: 2021-11-15, to: [State Commission, <b>Capital City]}\n"


def project(folder, **settings):
    first = {"gs.md": TEXT, "gs.yaml": NUMBERS.format("0.100", "50.00")}
    second = {"gs.yaml": NUMBERS.format("0.125", "62.50"), "cycle.yaml": FILING}
    return cycles(folder, first, second, **{"sheets": "", **settings}).sources


def git(folder, *arguments):
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
    done = subprocess.run(
        [program("git"), *identity, *arguments], cwd=folder, capture_output=True, check=True
    )
    return done.stdout.decode().strip()


def manifest(packaged):
    return json.loads((packaged.folder / "manifest.json").read_text())


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("filing")
    project(folder, sheets="{style: revision, breaks: [gs.terms]}")
    for arguments in (["init"], ["add", "."], ["commit", "-m", "Propose rates"]):
        git(folder, *arguments)
    return folder


@pytest.fixture(scope="module")
def packaged(root):
    return package("c2", out=root / "build", sources=root / "sources")


@pytest.fixture
def make(tmp_path):
    sources = project(tmp_path)
    return lambda cycle="c1": package(cycle, out=tmp_path / "build", sources=sources)


def test_the_manifest_lists_every_file_with_its_checksum_and_the_revision(root, packaged):
    assert packaged.report.passed(strict=True)
    listed = manifest(packaged)
    assert sorted(path.name.removeprefix("c2-") for path in packaged.folder.iterdir()) == [
        *("changes.md", "changes.xlsx", "check.json", "check.txt", "clean.docx", "clean.pdf", "impact.pdf"),
        *("impact.xlsx", "letter.docx", "manifest.json", "marked.docx", "marked.pdf", "revised-sheets.pdf"),
        *("sheet-list.pdf", "verification.json", "verification.txt", "workpapers.xlsx"),
    ]
    files = {path.name: path.read_bytes() for path in packaged.files if path.name != "manifest.json"}
    assert {file["name"]: (file["bytes"], file["sha256"]) for file in listed["files"]} == {
        name: (len(data), hashlib.sha256(data).hexdigest()) for name, data in files.items()
    }
    assert (listed["format"], listed["git"]) == (
        1,
        {"revision": git(root, "rev-parse", "HEAD"), "modified": False},
    )
    assert sorted(listed["sources"]) == [
        "c1/cycle.yaml",
        "c1/gs.md",
        "c1/gs.yaml",
        "c2/cycle.yaml",
        "c2/gs.yaml",
    ]


def test_other_programs_open_the_files(packaged):
    for path in packaged.files:
        if path.suffix == ".xlsx":
            assert openpyxl.load_workbook(path).active.max_row > 1
        elif path.suffix == ".docx":
            assert docx.Document(path).paragraphs
    verification = json.loads((packaged.folder / "c2-verification.json").read_text())["summary"]
    assert [file["verified"] for file in verification["files"].values()] == [True] * 4


def test_the_list_and_the_extract_have_only_the_revised_sheet(packaged):
    for name in ("sheet-list", "revised-sheets"):
        (page,) = pdfplumber.open(packaged.folder / f"c2-{name}.pdf").pages
        assert "1st Revised Sheet No. 1" in page.extract_text()
        assert "No. 2" not in page.extract_text()


def test_the_letter_has_the_facts_and_takes_names_as_text(packaged):
    letter = docx.Document(packaged.folder / "c2-letter.docx")
    text = "\n".join(paragraph.text for paragraph in letter.paragraphs)
    for words in ("November 15, 2021", "<b>Capital City", "Advice 22-*7*|x", "effect on January 1, 2022"):
        assert words in text
    assert (
        "1 higher and 0 lower. Together they go from $50.00 to $62.50, an increase of $12.50 (+25.00%)"
        in text
    )
    assert [cell.text for cell in letter.tables[0].rows[1].cells][2:] == [
        "$0.100",
        "$0.125",
        "$/kWh",
        "+25.0%",
    ]


def test_a_git_revision_gives_the_same_documents_and_an_uncommitted_edit_is_recorded(root, packaged):
    write_tree(root, {"sources/c2/gs.md": TEXT + "\nMeters are read by radio.\n"})
    edited = package("c2", out=root / "edited", sources=root / "sources")
    committed = package("c2@HEAD", out=root / "committed", sources=root / "sources")
    assert [manifest(each)["git"]["modified"] for each in (edited, committed)] == [True, False]
    for name in ("c2-clean.pdf", "c2-marked.pdf", "c2-marked.docx"):
        assert (committed.folder / name).read_bytes() == (packaged.folder / name).read_bytes()


def test_a_first_filing_says_what_it_lacks_and_a_project_can_write_its_own_letter(make, tmp_path):
    write_tree(tmp_path, {"templates/filing/letter.md": "Dear Secretary: {{ title }} is enclosed."})
    made = make()
    assert (sorted(manifest(made)["omitted"]), manifest(made)["git"]) == (
        ["changes", "impact", "marked"],
        None,
    )
    assert (
        docx.Document(made.folder / "c1-letter.docx").paragraphs[0].text
        == "Dear Secretary: Tariff is enclosed."
    )


def test_a_failed_check_leaves_no_package(tmp_path):
    write_tree(project(tmp_path), {"c2/gs.yaml": NUMBERS.format("0.125", "65.20")})
    done = run("package", "c2", cwd=tmp_path)
    assert (done.returncode, "No package was made." in done.stdout) == (1, True)
    assert not (tmp_path / "build").exists()


def test_a_locked_cycle_that_has_changed_is_not_marked_against(make, tmp_path):
    lock("c1", sources=tmp_path / "sources")
    write_tree(tmp_path, {"sources/c1/gs.yaml": NUMBERS.format("0.120", "60.00")})
    made = make("c2")
    assert ([finding.code for finding in made.report.findings], made.files) == (["locked-cycle-changed"], ())


@pytest.mark.parametrize("writer", ["write_pdf", "write_docx"])
def test_a_file_that_does_not_verify_leaves_no_package(make, monkeypatch, writer):
    write = getattr(command, writer)

    def faulty(document, **options):
        return write(
            map_spans(document, lambda s: replace(s, text=s.text.replace("0.100", "0.001"))), **options
        )

    monkeypatch.setattr(command, writer, faulty)
    made = make()
    assert not made.report.passed() and not made.folder.exists()
    assert {finding.origin.file for finding in made.report.findings} == {f"c1-clean.{writer[6:]}"}


def test_making_it_again_removes_stale_files_and_loses_nobodys_work(make, tmp_path):
    folder = make("c2").folder
    write_tree(folder, {"testimony.txt": "Mine."})
    settings = tmp_path / "sources/c2/cycle.yaml"
    settings.write_text(settings.read_text().replace("supersedes: c1\n", ""))
    again = make("c2")
    assert set(folder.iterdir()) == {*again.files, folder / "testimony.txt"}
    assert not (folder / "c2-marked.pdf").exists()
    write_tree(folder, {"c2-letter.docx": "Signed."})
    with pytest.raises(InputError, match=r"c2-letter\.docx has been edited"):
        make("c2")
    assert (folder / "c2-letter.docx").read_text() == "Signed."


def test_the_package_is_not_put_among_the_sources(tmp_path):
    sources = project(tmp_path)
    with pytest.raises(InputError, match="inside the input folder"):
        package("c1", out=sources, sources=sources)


def test_what_etariff_refuses_is_a_warning():
    sizes = {"a" * 56 + ".pdf": 50_000_000, "b" * 57 + ".pdf": 1, "c.pdf": 50_000_001}
    warnings = etariff_warnings(Enclosure(name, "clean", "", bytes(size)) for name, size in sizes.items())
    assert [(each.origin.file[0], each.severity) for each in warnings] == [("b", "warning"), ("c", "warning")]


def test_customers_are_refused_where_there_is_nothing_to_compare(tmp_path):
    with pytest.raises(InputError, match="shares no bill with a superseded cycle"):
        package("valley-2026", customers=SOURCES / "valley-2027/customers.csv", out=tmp_path, sources=SOURCES)
    assert list(tmp_path.iterdir()) == []
