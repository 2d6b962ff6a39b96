"""Ways to question the sample cycles, and to put a fault into a copy of them."""

import re
import shutil
from functools import cache

from ratebook.calc.problems import Snippet
from ratebook.calc.working import work_formula
from ratebook.commands.check import check
from ratebook.document import NOWHERE
from ratebook.document.outline import section_names
from ratebook.document.walk import block_text
from ratebook.sources import Project
from tests.support import SOURCES, shared

FIGURE = re.compile(r"\d[\d,]*\d(?:\.\d+)?|\d*\.\d+|\d")


@cache
def book(cycle):
    return Project(SOURCES).open(cycle)


def result(cycle, name, **inputs):
    """What `calc` gives, without loading the cycle again for every boundary."""
    [formula] = (formula for formula in book(cycle).formulas() if formula.name == name)
    given = {key: (NOWHERE, Snippet(text)) for key, text in inputs.items()}
    return work_formula(formula, formula.bind(given, formula.scope))[-1].amount.number


def stated(cycle):
    """Each stated figure as it was typed, without its unit, by name."""
    return {value.name: value.amount.digits for value in book(cycle).values() if value.amount}


def place_of(cycle, heading):
    """How the book cites the one section with this heading."""
    blocks = book(cycle).document.blocks
    [place] = [
        name
        for block, name in zip(blocks, section_names(blocks), strict=True)
        if getattr(block, "label", None) and block_text(block).endswith(f" {heading}")
    ]
    return place


def filing(name):
    return shared(f"filings/{name}.txt")


def figures(text):
    """The numbers in a text with their printed digits, so that 1.000 is not found in 1."""
    return {figure.replace(",", "") for figure in FIGURE.findall(text)}


def findings_after(folder, cycle, file, right, wrong):
    """What `check` finds in a copy of the sources once the last `right` in the file reads `wrong`."""
    shutil.copytree(SOURCES, folder, dirs_exist_ok=True)
    path = folder / cycle / file
    text = path.read_text(encoding="utf-8")
    *_, last = re.finditer(r"\s+".join(map(re.escape, right.split())), text)
    path.write_text(text[: last.start()] + wrong + text[last.end() :], encoding="utf-8")
    return check([cycle], sources=folder).findings


def codes(findings):
    return [finding.code for finding in findings]
