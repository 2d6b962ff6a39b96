import random
import shutil

import pytest

from ratebook.commands.check import check
from ratebook.findings import Severity
from tests.mutations import checked_figures, rounding_allowance, sample_ledger, survey, typos
from tests.support import SOURCES


@pytest.fixture(scope="module")
def ledger():
    return sample_ledger()


def test_every_typo_beyond_rounding_fails_a_check(ledger):
    missed, tried = survey(ledger, checked_figures(ledger))
    assert min(tried.values()) > 800
    beyond = [typo for typo in missed if typo.size > rounding_allowance(ledger, typo.value)]
    assert [(typo.value.name, typo.typed) for typo in beyond] == []


@pytest.mark.parametrize("seed", range(6))
def test_a_typo_in_the_file_is_one_finding_on_its_line(ledger, tmp_path, seed):
    chance = random.Random(seed)
    cells = [
        v for v in checked_figures(ledger) if "power-14" in v.origin.file and v.origin.file.endswith("csv")
    ]
    every = (typo for value in chance.sample(cells, 5) for typo in typos(value, chance))
    typo = chance.choice([typo for typo in every if typo.size > rounding_allowance(ledger, typo.value)])
    origin = typo.value.origin
    path = shutil.copytree(SOURCES, tmp_path / "sources") / origin.file.removeprefix(f"{SOURCES.as_posix()}/")
    lines = path.read_text(encoding="utf-8").split("\n")
    line, start = lines[origin.line - 1], origin.column - 1
    lines[origin.line - 1] = line[:start] + typo.typed + line[start + origin.length :]
    path.write_text("\n".join(lines), encoding="utf-8")
    findings = check("power-14", sources=tmp_path / "sources").findings
    errors = [(f.origin.file, f.origin.line) for f in findings if f.severity is Severity.ERROR]
    assert errors == [(path.as_posix(), origin.line)]
