import os
import subprocess
import sys

import pytest
from pypdf import PdfReader

from ratebook.commands import build as module
from ratebook.commands.build import build
from ratebook.errors import InputError
from tests.support import run, write_tree
from tests.write.cycles import FILES, edit


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(write_tree(tmp_path / "project", FILES))
    return tmp_path / "project"


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_same_sources_give_the_same_bytes_from_any_folder(project, tmp_path):
    result = run("build", cwd=project)
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.count("wrote ") == 4
    assert "$1.540 per kilowatt per month" in PdfReader("build/new/new.pdf").pages[-1].extract_text()

    elsewhere = write_tree(tmp_path / "elsewhere", FILES)
    build(elsewhere / "sources/new", out=tmp_path / "out")
    assert contents(tmp_path / "out/new") == contents(project / "build/new")


def test_nothing_is_written_while_there_are_errors(project):
    edit(project / "sources/new/firm.yaml", "18.480", "18.840")
    result = run("build", cwd=project)
    assert result.returncode == 1
    assert "firm.yaml:4" in result.stdout
    assert not (project / "build").exists()


def test_a_failure_in_one_format_leaves_all_the_earlier_files_whole(project, monkeypatch):
    build("new", to="html,docx")
    before = contents(project / "build")
    edit(project / "sources/new/firm.md", "reserved", "booked")

    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setitem(module.WRITERS, "docx", interrupted)
    with pytest.raises(KeyboardInterrupt):
        build("new", to="html,docx")
    assert contents(project / "build") == before


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"to": "pfd"}, "did you mean `pdf`"),
        ({"to": ""}, "choose from pdf, html"),
        ({"cycles": "neww"}, "did you mean `new`"),
        ({"out": "sources"}, "inside the input folder"),
        ({"out": "sources/new/firm.md"}, "inside the input folder"),
        ({"sources": "absent"}, "absent"),
    ],
)
def test_a_request_that_cannot_be_met_changes_nothing(project, options, cause):
    before = contents(project)
    with pytest.raises(InputError, match=cause):
        build(**{"to": "html", **options})
    assert contents(project) == before


def test_two_cycles_of_one_name_are_refused(project, tmp_path):
    other = write_tree(tmp_path / "other", FILES) / "sources/new"
    with pytest.raises(InputError, match="same name"):
        build(["new", other], to="html")


def test_without_pango_the_other_formats_are_written_and_the_message_says_what_to_install(project, tmp_path):
    write_tree(tmp_path, {"site/weasyprint.py": "print('noise'); raise OSError('cannot load library')"})
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    command = [sys.executable, "-m", "ratebook", "build", "new"]
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (2, "")
    assert all(word in result.stderr for word in ("Pango", "Linux", "macOS", "Windows", "new.html"))
    assert "Traceback" not in result.stderr
    assert [path.name for path in (project / "build/new").iterdir()] == ["new.html"]
