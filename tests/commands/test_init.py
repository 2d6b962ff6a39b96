import json
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml

from ratebook.commands import init as init_module
from ratebook.commands.check import check
from ratebook.commands.init import init
from ratebook.errors import InputError
from tests.support import ROOT, program

WORKFLOW = ".github/workflows/ratebook.yml"


def test_the_project_passes_its_own_checks(tmp_path):
    init(tmp_path)
    report = check(sources=tmp_path / "sources")
    assert (report.findings, report.summary["cycles"]) == ((), 2)


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "README.md").write_text("Ours")
    init(tmp_path)
    assert (tmp_path / "README.md").read_text() == "Ours"
    with pytest.raises(InputError, match="will not be overwritten"):
        init(tmp_path)


def installed_from(monkeypatch, source):
    installed = SimpleNamespace(version="1.2", read_text=lambda name: json.dumps(source))
    monkeypatch.setattr(init_module, "distribution", lambda name: installed)


def test_ci_gets_the_public_revision_that_was_installed(tmp_path, monkeypatch):
    installed_from(monkeypatch, {"url": "https://example.invalid/r", "vcs_info": {"commit_id": "abc"}})
    init(tmp_path)
    assert (tmp_path / "requirements.txt").read_text() == "ratebook @ git+https://example.invalid/r@abc\n"


@pytest.mark.parametrize(
    "url", ["https://me:secret@example.invalid/r", "ssh://example.invalid/r", "file:///r"]
)
def test_ci_gets_a_wheel_in_place_of_a_repository_that_it_cannot_reach(tmp_path, monkeypatch, url):
    installed_from(monkeypatch, {"url": url, "vcs_info": {"commit_id": "abc"}})
    monkeypatch.setattr(init_module, "own_wheel", lambda installed: b"wheel")
    init(tmp_path)
    assert (tmp_path / (tmp_path / "requirements.txt").read_text().strip()).read_bytes() == b"wheel"


def test_the_projects_requirements_install_a_ratebook_that_works(tmp_path):
    init(tmp_path)
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps", "--no-compile"]
    subprocess.run([*pip, "--target", "site", "-r", "requirements.txt"], cwd=tmp_path, check=True)
    script = "import ratebook; print(ratebook.__file__, *ratebook.build('rates-2027', to='html').files)"
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    printed = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, text=True
    )
    assert printed.startswith(str(tmp_path / "site")) and printed.endswith("rates-2027.html\n")
    assert (tmp_path / "site/bin/ratebook").is_file()


def test_the_workflow_is_valid(tmp_path):
    init(tmp_path)
    command = [
        sys.executable,
        "-m",
        "check_jsonschema",
        "--builtin-schema",
        "vendor.github-workflows",
        WORKFLOW,
    ]
    assert subprocess.run(command, cwd=tmp_path).returncode == 0


class Repository:
    """A new project in git, in which commands run as they do on a CI runner."""

    def __init__(self, folder):
        program("git")
        self.folder, self.summary = folder / "project", folder / "summary.md"
        init(self.folder)
        self.environment = os.environ | {
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "GITHUB_STEP_SUMMARY": str(self.summary),
        }
        commit = "git -c user.name=test -c user.email=test@example.invalid commit -qm Start"
        base = self.shell(f"git init -q && git add . && {commit} && git rev-parse HEAD").stdout
        self.environment["BASE"] = base.strip()

    def shell(self, script):
        command = [program("bash"), "-e", "-c", script]
        return subprocess.run(command, cwd=self.folder, env=self.environment, capture_output=True, text=True)

    def step(self, name):
        steps = yaml.safe_load((self.folder / WORKFLOW).read_text())["jobs"]["check"]["steps"]
        return self.shell(next(step["run"] for step in steps if step.get("name") == name))

    def edit(self, name, old, new):
        path = self.folder / "sources" / name
        path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def test_the_workflow_and_the_hook_stop_a_mistyped_rate(tmp_path):
    repository = Repository(tmp_path)
    repository.edit("rates-2027/residential/energy.csv", "11.36", "11.63")
    result = repository.step("Check")
    assert result.returncode == 1
    assert result.stdout.startswith("::error file=sources/rates-2027/residential/energy.csv,line=3,col=18,")
    [hook] = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    assert repository.shell(hook["entry"]).returncode == 1


def test_the_workflow_shows_what_a_pull_request_changes(tmp_path):
    repository = Repository(tmp_path)
    repository.edit("rates-2027/residential/energy.csv", "6.85,4.51,11.36", "6.95,4.51,11.46")
    assert repository.shell("ratebook roll rates-2027 rates-2028").returncode == 0
    for name in ("Check", "Show what changed"):
        result = repository.step(name)
        assert result.returncode == 0, result.stdout + result.stderr
    summary = repository.summary.read_text(encoding="utf-8").replace("\\", "")
    assert "11.46" in summary
    assert "rates-2028" in summary
    assert (repository.folder / "build/redlines/rates-2027.html").is_file()
