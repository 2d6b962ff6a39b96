import subprocess
import sys
import tomllib

import pytest
from typer.testing import CliRunner

from ratebook.cli.app import COMMANDS, make_app
from tests.support import ROOT, run


def test_version():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert run("--version").stdout == f"ratebook {project['version']}\n"


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example(name):
    assert f"    ratebook {name} " in CliRunner().invoke(make_app(), [name, "--help"]).output


def test_shell_completion():
    asked = {"_RATEBOOK_COMPLETE": "complete_bash", "COMP_WORDS": "ratebook ver", "COMP_CWORD": "1"}
    command = [sys.executable, "-m", "ratebook"]
    assert subprocess.run(command, env=asked, cwd=ROOT, capture_output=True, text=True).stdout == "verify\n"


def test_check_imports_no_writer_or_reader(lab):
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "ratebook",
        "check",
        "--sources",
        lab.write().sources,
    ]
    lines = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines}
    assert "yaml" in imported
    assert imported.isdisjoint(
        {"weasyprint", "jinja2", "pypdfium2", "lxml", "openpyxl", "xlsxwriter", "rich"}
    )
