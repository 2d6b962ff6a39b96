import base64
import hashlib
import io
import json
import re

import pytest
from PIL import Image

from ratebook.commands.verify import verify
from ratebook.errors import InputError
from tests.drawing import Sheet, pdf
from tests.support import run, write_tree

VERSIONS = ("--old", "old.txt", "--new", "new.txt")


@pytest.fixture
def folder(tmp_path):
    files = {
        "old.txt": "The rate is $4.10 a month.",
        "new.txt": "The rate is $4.25 a month.",
        "honest.pdf": pdf(Sheet().lines("The rate is [-$4.10-]{+$4.25+} a month.")),
        "lying.pdf": pdf(Sheet().lines("The rate is $4.25 a month. <script>")),
    }
    return write_tree(tmp_path, files)


def test_an_honest_redline_passes_and_fails_when_swapped(folder):
    result = run("verify", "honest.pdf", *VERSIONS, cwd=folder)
    assert result.returncode == 0
    assert "Compared 12 words of old.txt and new.txt with 2 marks" in result.stdout
    assert run("verify", "honest.pdf", "--old", "new.txt", "--new", "old.txt", cwd=folder).returncode == 1


def test_findings_as_json(folder):
    result = run("verify", "lying.pdf", *VERSIONS, "--format", "json", cwd=folder)
    first = json.loads(result.stdout)["findings"][0]
    expected = {
        "code": "unmarked-change",
        "file": "lying.pdf",
        "page": 1,
        "expected": "$4.10",
        "found": "$4.25",
    }
    assert (result.returncode, {key: first[key] for key in expected}) == (1, expected)


def test_the_report_stands_alone_and_pictures_each_place(folder):
    report = verify(
        folder / "lying.pdf", folder / "old.txt", folder / "new.txt", output=folder / "report.html"
    )
    page = (folder / "report.html").read_text()
    pictures = re.findall(r'src="data:image/png;base64,([^"]+)"', page)
    assert len(pictures) == len(report.findings) == page.count("src=") == 2
    colours = Image.open(io.BytesIO(base64.b64decode(pictures[0]))).convert("RGB").getcolors()
    assert any(max(colour) < 60 for _, colour in colours)  # the page's ink
    assert any(red > 180 and green < 80 for _, (red, green, _) in colours)  # the ring
    assert hashlib.sha256((folder / "old.txt").read_bytes()).hexdigest() in page
    assert "<script" not in page
    assert str(folder) not in page


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "nothing to compare"),
        ({"old": "missing.pdf"}, "cannot be read"),
        ({"old": "old.txt", "output": "old.txt"}, "must end in .html"),
    ],
)
def test_requests_that_cannot_be_met(folder, monkeypatch, arguments, cause):
    monkeypatch.chdir(folder)
    with pytest.raises(InputError, match=cause):
        verify("honest.pdf", **arguments)
