"""Published tariffs import without loss, and the cycle has the file's rates."""

import pytest

from ratebook.commands.import_ import import_document
from ratebook.commands.rates import rates
from tests.support import shared


@pytest.mark.parametrize("name", ["sdge-dr", "smud-ci-tod4", "xcel-co-brochure"])
def test_the_cycle_has_the_rates_of_the_file(name, tmp_path):
    file = shared(f"field/tariffs/{name}/tariff.pdf")
    assert import_document(file, tmp_path / "book").passed()
    in_file, in_cycle = (rates(version, sources=tmp_path).rates for version in (file, "book"))
    assert len(in_file) > 100
    assert [(rate.value, rate.unit) for rate in in_cycle] == [(rate.value, rate.unit) for rate in in_file]
