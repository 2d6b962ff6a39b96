"""A Word file made of an old version that is none."""

from random import Random

import pytest

from ratebook.document.canonical import canonical
from ratebook.document.walk import plain_text
from ratebook.read.docx import read_docx
from ratebook.redline import redline
from ratebook.write.docx import write_docx
from ratebook.write.tracked.undoing import undone
from tests.strategies import random_versions
from tests.write.docx.samples import NEW, OLD


def words(document):
    version = canonical(document, formatting=False)
    return plain_text(version).split(), {plain_text(type(version)((line,))) for line in version.running}


def as_word_file(old, new):
    data = write_docx(new)
    return read_docx(undone(redline(old, read_docx(data, "new.docx")), data, "new.docx"), "old.docx")


@pytest.mark.parametrize(("old", "new"), [(OLD, NEW), (NEW, OLD)])
def test_every_kind_of_change_is_undone(old, new):
    assert words(as_word_file(old, new)) == words(old)


def test_seeded_versions():
    for seed in range(25):
        old, new = random_versions(Random(seed))
        assert words(as_word_file(old, new)) == words(old), seed
