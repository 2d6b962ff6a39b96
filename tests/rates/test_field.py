"""The rates that were sampled from published tariffs."""

import json
import re
import subprocess
from decimal import Decimal

import pytest

import ratebook
from tests.support import program, shared

CASES = (
    *("bge-rider1", "eversource-ma-summary", "nimo-sbc", "nimo-sc3"),
    *("sdge-dr", "smud-ci-tod4", "socalgas-al5896", "xcel-co-brochure"),
    *("ameren-11m", "georgia-power-pll12", "pse-gas-summary", "tacoma-hvg"),
)


def squeezed(text):
    return re.sub(r"\s", "", text).lower()


@pytest.mark.parametrize("case", CASES)
def test_sampled_rates(case):
    folder = shared(f"field/tariffs/{case}")
    truth = json.loads((folder / "case.json").read_text(encoding="utf-8"))
    listing = ratebook.rates(folder / truth["file"])

    def at(place):
        return [
            rate
            for rate in listing.rates
            if (rate.page, rate.value) == (place["page"], Decimal(place["value"]))
        ]

    for sample in truth["rates"]:
        found = [
            r for r in at(sample) if all(squeezed(word) in squeezed(r.label) for word in sample["words"])
        ]
        assert found, sample
        units = [rate.unit.lower().split("/") for rate in found]
        per = sample["per"].lower().replace("month", "mo")
        assert any(unit[0] == sample["currency"] and (not per or per in unit[1:]) for unit in units), sample
    assert [place for place in truth["not_rates"] if at(place)] == []
    if effective := truth.get("effective"):
        assert (effective["page"], effective["date"]) in {
            (r.page, str(r.frame.effective)) for r in listing.rates
        }

    # Whatever poppler sees that looks like a rate is listed, or else in the coverage.
    text = subprocess.run(
        [program("pdftotext"), folder / truth["file"], "-"], capture_output=True, text=True
    ).stdout
    seen = " ".join(each.printed for each in (*listing.rates, *listing.unlisted))
    assert [rate for rate in re.findall(r"(?<=\$)\d[\d,]*\.\d\d+", text) if rate not in seen] == []
