import json

import pytest

from tests.support import run

FAULTY = """
values:
  rate: 1.298 $/kW/mo
  yearly: {value: 15.567 $/kW/yr, formula: rate}
  charge: {formula: rate * 5 kW, unit: $}
  lost: {formula: rtae * 2}
  loop: {formula: loop + 1}
  other: {formla: rate}
formulas:
  double: {inputs: {x: kW}, formula: 2 * x}
examples:
  three: {of: double, given: {x: 3 kW}, expect: 7 kW}
"""


def test_all_faults_are_reported_in_one_run(lab):
    lab.write(FAULTY, "See {{ ref(nowhere) }}.", documents="[a, b]", files={"b.md": "# B", "b.yaml": "a: ["})
    result = run("check", "--format", "json", cwd=lab.sources.parent)
    places = [(f["file"], f["line"], f["column"], f["code"]) for f in json.loads(result.stdout)["findings"]]
    assert places[:-1] == [
        ("sources/now/a.md", 3, 12, "broken-reference"),
        ("sources/now/a.yaml", 4, 19, "formula-mismatch"),
        ("sources/now/a.yaml", 5, 21, "unit-mismatch"),
        ("sources/now/a.yaml", 6, 19, "unknown-name"),
        ("sources/now/a.yaml", 7, 3, "circular-definition"),
        ("sources/now/a.yaml", 8, 11, "unknown-key"),
        ("sources/now/a.yaml", 12, 49, "example-failed"),
    ]
    assert places[-1][::3] == ("sources/now/b.yaml", "malformed-file")
    assert (result.returncode, result.stderr) == (1, "")


@pytest.mark.parametrize(("arguments", "status"), [([], 0), (["--strict"], 1), (["nothing"], 2)])
def test_exit_status(lab, arguments, status):
    result = run("check", *arguments, "--sources", lab.write(md="See section I.A.").sources)
    assert result.returncode == status
    assert "\x1b" not in result.stdout


def test_a_cycle_and_a_file_are_checked_in_one_run(lab, tmp_path):
    (tmp_path / "theirs.txt").write_text("The refund is $500 − $120 = $390.\n", encoding="utf-8")
    lab.write("values: {x: {value: 3, formula: 1 + 1}}")
    findings = json.loads(run("check", "now", "theirs.txt", "--format=json", cwd=tmp_path).stdout)["findings"]
    assert [finding["file"] for finding in findings] == ["sources/now/a.yaml", "theirs.txt"]


DISCOUNT = """
code: IR
values: {limit: 75 mi, base: 1.498 $/kW/mo}
formulas:
  discounted:
    inputs: {distance: mi}
    steps: {factor: 0.6 + 0.4 * distance / limit}
    formula: factor * base
    round: 3
"""


def test_calc_shows_each_step_with_its_unit_and_section(lab):
    lab.write(DISCOUNT, "## Rate\n{{ base }}\n## Discount\n{{ formula(discounted) }}", suffix="12")
    arguments = ("calc", "now", "a.discounted", "distance=30 mi", "--sources", lab.sources)
    result = json.loads(run(*arguments, "--format", "json").stdout)
    assert (result["value"], result["unit"]) == ("1.138", "$/kW/mo")
    assert [(step["value"], step["unit"], step["section"]) for step in result["steps"]] == [
        ("75", "mi", "IR-12 section II"),
        ("0.76", "", "IR-12 section II"),
        ("1.498", "$/kW/mo", "IR-12 section I"),
        ("1.138", "$/kW/mo", "IR-12 section II"),
    ]
    assert run(*arguments).stdout.endswith("= 1.138 $/kW/mo\n")


@pytest.mark.parametrize(
    ("inputs", "message"),
    [([], "needs `distance`"), (["distnce=3 mi"], "did you mean"), (["distance=30", "mi"], "INPUT=VALUE")],
)
def test_calc_explains_bad_inputs(lab, inputs, message):
    result = run("calc", "now", "a.discounted", *inputs, "--sources", lab.write(DISCOUNT).sources)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
