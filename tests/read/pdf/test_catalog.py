"""Entries of the catalog, which say that a file has layers or is a portfolio."""

import io

import pydyf
import pytest

from ratebook.read.pdf.file import in_catalog


def written(key, *, packed):
    document = pydyf.PDF()
    document.add_page(pydyf.Dictionary({"Type": "/Page", "Parent": document.pages.reference}))
    document.catalog[key] = pydyf.Dictionary()
    document.write(output := io.BytesIO(), version=b"1.7", compress=packed)
    assert (b"/ObjStm" in output.getvalue()) == packed
    return output.getvalue()


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize(
    ("key", "found"), [("OCProperties", True), ("#4FCPr#6fperties", True), ("ViewerPreferences", False)]
)
def test_an_entry_is_found_however_it_is_written(key, found, packed):
    assert in_catalog(written(key, packed=packed), "/OCProperties") == found
