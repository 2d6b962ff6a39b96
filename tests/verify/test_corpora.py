"""Redlines with known truth: the shared ones, and generated ones in varied layouts."""

import json
from functools import cache

import pytest

from ratebook.document.walk import plain_text
from ratebook.read import read_data, read_document
from ratebook.verify import Subject, verify_documents
from tests.support import program, shared
from tests.verify import producers
from tests.verify.cases import Lie, make_case, misjudged

HEAD = "Marked Version"


@cache
def opened(path):
    return Subject(path.name, read_document(path))


@pytest.mark.parametrize("form", ["txt", "docx", "pdf"])
@pytest.mark.parametrize("case", ["power", "transmission"])
def test_shared_redlines(case, form):
    folder = shared(f"redlines/{case}")
    versions = opened(folder / f"old.{form}"), opened(folder / f"new.{form}")
    planted = json.loads((folder / "truth.json").read_text())["planted"]
    for name, lies in (("honest", []), ("tampered", [Lie(p["how"], p["old"], p["new"]) for p in planted])):
        paths = list(folder.glob(f"{name}*"))
        assert len(paths) == 3
        for path in paths:
            assert misjudged(verify_documents(opened(path), *versions), lies) == [], path.name


def test_word_revisions_verify_and_fail_when_swapped():
    accepted = list(shared("public/word-revisions").glob("*-Accepted.docx"))
    assert len(accepted) == 26
    for path in accepted:
        marked, old, new = (
            opened(path.with_name(path.name.replace("-Accepted", end)))
            for end in ("", "-Rejected", "-Accepted")
        )
        assert verify_documents(marked, old, new).passed(), path.name
        if plain_text(old.document) != plain_text(new.document):
            assert not verify_documents(marked, new, old).passed(), path.name


def judge(case, honest, tampered, suffix):
    def subject(name, data):
        return Subject(name, read_data(data, name))

    old = subject("old.docx", producers.as_docx(case.old, producers.make_layout(0), "Old"))
    new = subject("new.md", producers.as_text(case.new))
    assert misjudged(verify_documents(subject(f"honest{suffix}", honest), old, new), []) == []
    assert misjudged(verify_documents(subject(f"tampered{suffix}", tampered), old, new), case.lies) == []


def generated(seed, produce):
    case, layout = make_case(seed, sections=4), producers.make_layout(seed)
    return case, produce(case.honest, layout, HEAD), produce(case.tampered, layout, HEAD)


@pytest.mark.parametrize("seed", range(4))
def test_generated_word_files(seed):
    judge(*generated(seed, producers.as_docx), ".docx")


@pytest.mark.parametrize("seed", range(4, 8))
def test_generated_text(seed):
    judge(*generated(seed, lambda blocks, *_: producers.as_text(blocks)), ".md")


@pytest.mark.parametrize("seed", range(8, 11))
def test_generated_by_weasyprint(seed):
    judge(*generated(seed, producers.by_weasyprint), ".pdf")


def test_generated_by_libreoffice(tmp_path):
    cases = {seed: generated(seed, producers.as_docx) for seed in range(11, 15)}
    files = {f"{seed}-{n}": made[n] for seed, made in cases.items() for n in (1, 2)}
    printed = producers.by_libreoffice(tmp_path, files)
    for seed, (case, _, _) in cases.items():
        judge(case, printed[f"{seed}-1"], printed[f"{seed}-2"], ".pdf")


def test_generated_by_chromium():
    from playwright.sync_api import sync_playwright

    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        for seed in range(15, 18):
            judge(*generated(seed, lambda *parts: producers.by_chromium(browser, *parts)), ".pdf")
