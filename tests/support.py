"""Helpers that tests in several folders share."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SOURCES = ROOT / "sources"
SHARED = ROOT.parent / "shared"


def _missing(reason):
    if os.environ.get("CI"):
        pytest.fail(f"{reason}, and CI skips nothing")
    pytest.skip(reason)


def shared(relative):
    """A file or folder of the shared material. Skips the test where that is absent."""
    if not SHARED.is_dir():
        _missing("../shared is absent")
    return SHARED / relative


def program(*names):
    """The path of the first of these programs that is installed. Skips the test where none is."""
    return next(filter(None, map(shutil.which, names)), None) or _missing(f"{names[0]} is not installed")


def run(*arguments, cwd=ROOT):
    """Run the command line as a user would."""
    command = [sys.executable, "-m", "ratebook", *map(str, arguments)]
    environment = {**os.environ, "RATEBOOK_DEBUG": "1"}
    return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")


def write_tree(folder, files):
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder
