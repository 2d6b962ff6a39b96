"""The manual's commands, examples and links are true of the product."""

import io
import re
import shlex
import shutil

import pytest
from openpyxl import load_workbook

import ratebook
from tests.office import converted
from tests.support import ROOT, SOURCES, run
from tools.generate import generated

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def read(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_tutorial(tmp_path):
    text, folder, commands = read("tutorial.md"), tmp_path, 0
    for block in BLOCK.finditer(text):
        if block[1] == "diff":
            path = folder / re.findall(r"`(sources/\S+)`", text[: block.start()])[-1]
            old, new = (line[1:] for line in block[2].splitlines())
            assert old in path.read_text(encoding="utf-8")
            path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
            continue
        if block[1] == "excel":
            path = folder / re.findall(r"`(sources/\S+)`", text[: block.start()])[-1]
            sheet, cell, old, new = re.fullmatch(r"(\w+)!(\w+) +(\S+) → (\S+)\n", block[2]).groups()
            workbook = load_workbook(path)
            assert f"${workbook[sheet][cell].value:,}" == old
            workbook[sheet][cell] = int(new.strip("$").replace(",", ""))
            workbook.save(saved := io.BytesIO())
            path.write_bytes(converted({path.name: saved.getvalue()}, "xlsx", tmp_path / "excel")[path.name])
            continue
        for exchange in re.split(r"^\$ ", block[2], flags=re.MULTILINE)[1:]:
            command, *shown = exchange.splitlines()
            program, *arguments = shlex.split(command)
            if program == "cd":
                folder /= arguments[0]
                continue
            result = run(*arguments, cwd=folder)
            assert result.returncode == ("error[" in exchange), result.stdout + result.stderr
            assert set(shown) - {"…"} <= set(result.stdout.splitlines()), result.stdout
            commands += 1
    assert commands > 10


def test_the_api_example(tmp_path, monkeypatch):
    shutil.copytree(SOURCES, tmp_path / "sources")
    monkeypatch.chdir(tmp_path)
    exec(BLOCK.search(read("api.md"))[2], {})
    assert (tmp_path / "build/marked.docx").is_file()


def test_the_api_page_names_all_that_is_public():
    assert [name for name in ratebook.__all__ if f"`{name}" not in read("api.md")] == []
    assert all(callable(getattr(ratebook, name)) for name in ratebook.__all__)


def test_generated_files_are_current():
    stale = [path.name for path, text in generated().items() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "run `make generated`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
