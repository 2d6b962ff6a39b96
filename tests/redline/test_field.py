"""Two published revisions of a sheet: the summary lists each rate change by name, and nothing else as one."""

import json
from collections import Counter

import pytest

from ratebook.commands.redline import redline
from tests.support import shared


@pytest.mark.parametrize("name", ["nimo-rdm", "nimo-sbc", "nimo-sc3"])
def test_the_rate_changes_of_a_pair(name, tmp_path):
    folder = shared(f"field/pairs/{name}")
    truth = json.loads((folder / "case.json").read_text(encoding="utf-8"))["rate_changes"]
    redline(folder / "old.pdf", folder / "new.pdf", outputs=[tmp_path / "changes.json"])
    changes = json.loads((tmp_path / "changes.json").read_text(encoding="utf-8"))["changes"]
    rates = [change for change in changes if change["kind"] in ("increase", "reduction")]

    assert Counter((c["old"], c["new"]) for c in rates) == Counter((t["old"], t["new"]) for t in truth)
    assert all(change["unit"].startswith("$") for change in rates)
    names = [(c["new"], f"{c.get('heading', '')}{c['where']}".replace(" ", "")) for c in rates]
    for rate in truth:
        words = [word.replace(" ", "") for word in rate.get("words", ())]
        assert any(new == rate["new"] and all(word in said for word in words) for new, said in names)
