"""What was released keeps working. The folder beside this file is as 5822ee8 wrote it, for good."""

import json
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from typer.main import get_command

import ratebook
from ratebook.cli.app import make_app
from ratebook.filing.package.manifest import untouched_files
from tests.support import program, run

RELEASED = Path(__file__).parent / "5822ee8"
OLD, NEW = "rates-2026", "rates-2027"
BILL = "residential.monthly_bill"
FLAGS = {
    "check": "--format --strict --sources",
    "build": "--to --out --sources",
    "redline": "-o --output --sources --only --author --date --summary --changed",
    "verify": "--old --new -o --output --sources --format --strict",
    "text": "--accept --reject",
    "calc": "--format --sources",
    "import": "--into --accept --reject",
    "impact": "--customers --bill -o --output --sources",
    "package": "--out --sources",
    "init": "",
    "roll": "--effective --sources",
    "lock": "--sources",
    "serve": "--port --sources",
    "explain": "",
}


@pytest.fixture
def project(tmp_path, monkeypatch):
    shutil.copytree(RELEASED / "sources", tmp_path / "sources")
    shutil.copy(RELEASED / "marked.docx", tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def stored(name):
    return json.loads((RELEASED / name).read_text(encoding="utf-8"))


def like(model, found):
    """`found` without the keys that were added since `model` was written."""
    if isinstance(model, dict):
        return {key: like(model[key], found[key]) for key in model if key in found}
    if isinstance(model, list) and len(model) == len(found):
        return list(map(like, model, found))
    return found


def spoil_a_total(project):
    for lock in project.glob("sources/*/cycle.lock"):
        lock.unlink()
    table = project / "sources" / NEW / "residential/energy.csv"
    table.write_text(table.read_text().replace("11.36", "11.63"))


def test_every_command_and_flag_is_still_there():
    commands = get_command(make_app()).commands
    for name, flags in FLAGS.items():
        assert set(flags.split()) <= {flag for option in commands[name].params for flag in option.opts}


def test_every_finding_code_is_still_explained():
    for code in (RELEASED / "codes.txt").read_text().split():
        assert "**What to do.**" in ratebook.explain(code)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("check.json", ["check", "--strict"]),
        ("calc.json", ["calc", NEW, BILL, "season=Summer", "usage=750 kWh"]),
        ("verify.json", ["verify", "marked.docx", "--old", OLD, "--new", NEW, "--strict"]),
    ],
)
def test_json_keeps_its_keys_and_values(project, name, arguments):
    done = run(*arguments, "--format", "json", "--sources", "sources", cwd=project)
    expected, found = stored(name), json.loads(done.stdout)
    if name == "verify.json":  # how many words and marks there are depends on how they are counted
        counts = ("words", "marks", "deletions", "insertions")
        assert all(found["summary"].pop(key) > 0 < expected["summary"].pop(key) for key in counts)
    assert (done.returncode, like(expected, found)) == (0, expected)


def test_the_change_summary_keeps_its_keys_and_figures(project):
    assert ratebook.write_redline(OLD, NEW, "changes.json").files == (Path("changes.json"),)
    expected, found = stored("changes.json"), json.loads((project / "changes.json").read_text("utf-8"))
    for summary in (expected, found):
        # Dates are now marked whole, which makes more changes of wording; headings are words for people.
        summary["summary"].update(changes=bool(summary["summary"]["changes"]), wording=None)
        summary["changes"] = [change for change in summary["changes"] if change["kind"] != "wording"]
        for change in summary["changes"]:
            change.update((key, True) for key in ("number", "heading", "where") if change.get(key))
    assert like(expected, found) == expected


@pytest.mark.parametrize("cycle", [OLD, NEW])
def test_a_locked_cycle_prints_the_same_words_on_the_same_sheets(project, cycle):
    built = ratebook.build([cycle], to="pdf", out="out", sources="sources")
    assert built.report.passed(strict=True)
    command = [program("pdftotext"), "-raw", next(f for f in built.files if f.stem == cycle), "-"]
    printed = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    then = (RELEASED / f"{cycle}.txt").read_text(encoding="utf-8")
    assert [page.split() for page in printed.split("\f")] == [page.split() for page in then.split("\f")]


def test_a_lock_still_finds_an_edit_and_is_written_alike(project):
    words = project / "sources" / NEW / "provisions.md"
    words.write_text(words.read_text().replace("may refuse", "can refuse"))
    assert [finding.code for finding in ratebook.check(NEW).findings] == ["locked-cycle-changed"]
    lock = project / "sources" / OLD / "cycle.lock"
    lock.unlink()
    assert ratebook.lock(OLD, sources="sources").report.passed()
    expected = stored(f"sources/{OLD}/cycle.lock")
    assert like(expected, json.loads(lock.read_text("utf-8"))) == expected


def test_a_package_replaces_a_released_one_and_keeps_the_manifests_keys(project):
    folder = project / "out" / f"{NEW}-filing"
    folder.mkdir(parents=True)
    shutil.copy(RELEASED / "manifest.json", folder)
    assert untouched_files(folder) == {folder / "manifest.json"}
    packaged = ratebook.package(NEW, out="out", sources="sources")
    assert packaged.report.passed()
    expected, found = stored("manifest.json"), json.loads((folder / "manifest.json").read_text("utf-8"))
    assert {file["name"] for file in expected["files"]} <= {path.name for path in packaged.files}
    assert {key for file in found["files"] for key in file} >= {"name", "role", "bytes", "sha256"}
    for varying in ("files", "ratebook"):
        del expected[varying], found[varying]
    assert like(expected, found) == expected


def test_a_finding_in_the_api_and_in_every_format(project):
    spoil_a_total(project)
    report = ratebook.check([NEW], sources="sources")
    (finding,) = report.findings
    assert isinstance(report, ratebook.Report) and isinstance(finding, ratebook.Finding)
    assert (finding.code, finding.severity) == ("formula-mismatch", ratebook.Severity.ERROR)
    assert (finding.expected, finding.found, finding.section) == ("11.36", "11.63", "R-27 section II.B")
    origin = finding.origin
    assert (origin.file, origin.line, origin.page) == (f"sources/{NEW}/residential/energy.csv", 3, 0)
    assert origin.column > 1 and "11.63" in finding.message and not report.passed(strict=False)

    runs = {f: run("check", NEW, "--format", f, cwd=project) for f in ("json", "sarif", "github", "junit")}
    assert {done.returncode for done in runs.values()} == {1}
    printed = json.loads(runs["json"].stdout)
    assert printed["summary"] == dict(report.summary)
    assert (report.summary["errors"], report.summary["warnings"], report.summary["wrong"]) == (1, 0, 1)
    assert printed["findings"][0].keys() >= {
        *(
            "code",
            "severity",
            "message",
            "file",
            "line",
            "column",
            "section",
            "expected",
            "found",
            "notes",
            "help",
        )
    }
    assert json.loads(runs["sarif"].stdout)["runs"][0]["results"][0]["ruleId"] == finding.code
    assert runs["github"].stdout.startswith(f"::error file={origin.file},line=3")
    assert len(ElementTree.fromstring(runs["junit"].stdout).findall(".//failure")) == 1


def test_a_finding_of_verify_has_its_page_and_context(project):
    ratebook.write_redline(
        OLD, NEW, ["cut.pdf"], only="residential", summary=True, changed="pages", sources="sources"
    )
    done = run(
        "verify", "cut.pdf", "--old", NEW, "--new", NEW, "--format", "json", "-o", "r.html", cwd=project
    )
    keys = {key for finding in json.loads(done.stdout)["findings"] for key in finding}
    assert done.returncode == 1 and keys >= {"page", "context"} and (project / "r.html").exists()


def test_redline_verify_text_and_import(project):
    (file,) = ratebook.write_redline(OLD, NEW, "m.docx", author="Counsel", date="2026-11-02").files
    assert ratebook.verify_redline(file, OLD, NEW, sources="sources").passed()
    shown, new, old = (ratebook.text(file, changes=side) for side in ("show", "accept", "reject"))
    assert [("$12.00" in text, "$12.50" in text) for text in (shown, new, old)] == [
        *((True, True), (False, True), (True, False))
    ]
    assert ratebook.import_document(file, "imported/old", changes="reject").passed()
    assert ratebook.check(sources="imported").passed()


def test_calculate_and_impact(project):
    bill = ratebook.calculate(NEW, BILL, {"season": "Winter", "usage": "100 kWh"}, sources="sources")
    assert (bill.value, bill.unit, bill.steps[-1].name) == ("23.86", "$", BILL)  # 12.50 + 100 × 0.1136
    (project / "homes.csv").write_text("customer,season,usage\nAsh,Winter,100\n")
    found = ratebook.impact(OLD, NEW, customers="homes.csv", bill=BILL, outputs=["i.xlsx"], sources="sources")
    assert found.files == (Path("i.xlsx"),)
    assert callable(ratebook.impact)  # though the subpackage of that name is now loaded


def test_init_roll_and_refusal(project):
    assert project / "new/requirements.txt" in ratebook.init(project / "new")
    rolled = ratebook.roll(NEW, "rates-2028", effective="2028-02-01", sources="sources")
    assert rolled.folder / "cycle.yaml" in rolled.files
    assert "effective: 2028-02-01" in (rolled.folder / "cycle.yaml").read_text()
    with pytest.raises(ratebook.InputError, match="absent"):
        ratebook.check("absent")
    assert run("check", "absent", cwd=project).returncode == 2


def test_a_name_that_has_since_become_a_unit_is_still_a_name(lab):
    lab.write("formulas: {each: {inputs: {therms: number}, formula: $25/therms}}")
    assert lab.calc("a.each", therms="5") == "5 $"


def test_a_locked_cycle_that_came_to_print_otherwise_would_be_told(project):
    lock = project / "sources" / OLD / "cycle.lock"
    lock.write_text(json.dumps({**json.loads(lock.read_text("utf-8")), "printed": "0" * 64}))
    (finding,) = ratebook.check(OLD).findings
    assert (finding.code, finding.severity) == ("locked-cycle-changed", "warning")
