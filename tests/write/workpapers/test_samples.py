import pytest

from ratebook.sources import Project
from ratebook.write.workpapers import write_workpapers
from tests.support import SOURCES
from tests.write.workpapers.recalculation import disagreements, ledger, recalculated

PROJECT = Project(SOURCES)


@pytest.fixture(scope="module")
def stored():
    return {name: write_workpapers(PROJECT.open(name)) for name in PROJECT.cycles()}


@pytest.fixture(scope="module")
def found(stored, tmp_path_factory):
    return recalculated(stored, tmp_path_factory.mktemp("calc"))


@pytest.mark.parametrize("name", PROJECT.cycles())
def test_libreoffice_works_out_the_engines_figures(name, stored, found):
    assert disagreements(stored[name], found[name]) == {}
    assert not {"DIFFERS", "NOT LIVE"} & {row["Outcome"] for row in ledger(found[name]).values()}


@pytest.mark.parametrize("name", ["tr-12", "acs-16", "power-14"])
def test_every_figure_with_a_formula_is_live(name, stored):
    book, rows = PROJECT.open(name), ledger(stored[name], formulas=True)
    names = [value.name for value in book.values() if value.formula and (not value.row or value.name in rows)]
    checked = [f.name for f in book.document.figures if f.formula and f.value is not None]
    assert set(checked) <= set(names)
    for each in [*names, *(f"{example.name}: result" for example in book.examples())]:
        assert rows[each]["Computed"].startswith("="), each


def test_figures_of_the_filings(found):
    transmission, power = ledger(found["tr-12"]), ledger(found["power-14"])
    assert transmission["ptp.long_term"]["Published"] == 1.298
    assert transmission["ptp.long_term"]["Prints in"].startswith("PTP-12 section II")
    results = {row["Computed"] for row in (*transmission.values(), *power.values())}
    assert {1.187, 147668.39, 83775, 33420.75, 400} <= results
