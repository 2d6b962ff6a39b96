"""Damaged sources give findings, never a crash."""

import random
import shutil

import pytest

from ratebook.commands.check import check
from ratebook.findings.catalogue import codes
from tests.support import ROOT

STARTER = ROOT / "ratebook/starter/sources/rates-2026"
SCRAPS = [*"{}[]:,#*&!|>-\"'\\\n\t$%0", "{{", "}}", ": ", "\n- ", "  ", "\0", "é", "9" * 5000, "{-}", "[^1]"]


def damage(data, chance):
    lines, at = data.splitlines(keepends=True), chance.randrange(len(data))
    first, second = chance.randrange(len(lines)), chance.randrange(len(lines))
    words = data.split()
    return chance.choice(
        [
            data[:at],
            data[:at] + data[at + chance.randint(1, 20) :],
            data[:at] + chance.choice(SCRAPS).encode() + data[at:],
            data[:at] + chance.randbytes(3) + data[at:],
            data.replace(chance.choice(words), chance.choice(words), 1),
            b"".join(lines[:first] + lines[first + 1 :]),
            b"".join([*lines[:first], lines[second], *lines[first:]]),
        ]
    )


@pytest.mark.parametrize("seed", range(4))
def test_every_finding_has_a_known_code_and_a_file(tmp_path, seed):
    folder, chance, seen = shutil.copytree(STARTER, tmp_path / "cycle"), random.Random(seed), set()
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    for _ in range(50):
        path = chance.choice(files)
        sound = path.read_bytes()
        path.write_bytes(damage(sound, chance))
        findings = check(sources=tmp_path).findings
        assert all(finding.origin.file for finding in findings)
        seen |= {finding.code for finding in findings}
        path.write_bytes(sound)
    assert "malformed-file" in seen
    assert seen <= set(codes())
