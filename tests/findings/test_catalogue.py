import ast
import re

import pytest

from ratebook.findings.catalogue import codes, explain
from tests.support import ROOT, run

# Calls whose first argument is a finding's code.
MAKERS = re.compile(r"Finding|CalcError|_?Fault|error|finding|warn\w*")


def test_every_code_has_a_page_and_every_page_a_code():
    trees = [ast.parse(path.read_text(encoding="utf-8")) for path in (ROOT / "ratebook").rglob("*.py")]
    nodes = [node for tree in trees for node in ast.walk(tree)]
    made = {
        call.args[0].value
        for call in nodes
        if isinstance(call, ast.Call) and call.args and isinstance(call.args[0], ast.Constant)
        if MAKERS.fullmatch(ast.unparse(call.func).rpartition(".")[2])
        if re.fullmatch(r"[a-z]+(-[a-z]+)+", str(call.args[0].value))
    }
    assert len(made) > 40
    assert made - set(codes()) == set()
    assert set(codes()) - {node.value for node in nodes if isinstance(node, ast.Constant)} == set()


@pytest.mark.parametrize("heading", ["Why it matters", "Example", "What to do"])
def test_every_page_is_complete(heading):
    assert [code for code in codes() if f"**{heading}.**" not in explain(code)] == []


def test_explain_prints_a_page_and_corrects_a_misspelling():
    assert "rounded" in run("explain", "formula-mismatch").stdout
    assert "stale-suffix" in run("explain").stdout
    result = run("explain", "formula-mismach")
    assert (result.returncode, "did you mean `formula-mismatch`?" in result.stderr) == (2, True)
