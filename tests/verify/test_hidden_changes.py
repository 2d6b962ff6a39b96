"""The new version, passed off as a redline without marks, must fail in every pairing of formats."""

from functools import cache

import pytest

from ratebook.read import read_data
from ratebook.verify import Subject, verify_documents
from tests.verify.hidden_changes import CHANGES, files_of
from tests.verify.producers import by_libreoffice

# LibreOffice prints no address for a link that is a field.
NOT_IN_PRINT = {"link's address"}
# A figure that is printed between two heads could belong to either, unless another print shows it elsewhere.
ONLY_BETWEEN_PRINTS = {"unruled figure under another head"}


@cache
def typed(name):
    return [Subject("typed.docx", read_data(data, "typed.docx")) for data in files_of(name)]


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    files = {
        f"{n}-{side}": data for n, name in enumerate(CHANGES) for side, data in enumerate(files_of(name))
    }
    prints = iter(by_libreoffice(tmp_path_factory.mktemp("prints"), files).values())
    return {
        name: [Subject("print.pdf", read_data(next(prints), "print.pdf")) for _ in "ab"] for name in CHANGES
    }


@pytest.mark.parametrize("name", CHANGES)
def test_between_word_files(name):
    before, after = typed(name)
    assert not verify_documents(after, before, after).passed()
    assert not verify_documents(before, after, before).passed()
    assert verify_documents(after, after, after).passed()


def test_in_print(printed):
    missed, alarms = [], []
    for name in (name for name in CHANGES if name not in NOT_IN_PRINT):
        for new, old in ((1, 0), (0, 1)):
            pairings = [(printed[name], printed[name])]
            if name not in ONLY_BETWEEN_PRINTS:
                pairings += [(printed[name], typed(name)), (typed(name), printed[name])]
            missed += [name for a, b in pairings if verify_documents(a[new], b[old], None).passed()]
            if not verify_documents(printed[name][new], typed(name)[new], typed(name)[new]).summary[
                "verified"
            ]:
                alarms.append(name)
    assert (missed, alarms) == ([], [])
