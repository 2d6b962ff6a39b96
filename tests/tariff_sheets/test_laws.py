"""What holds for any run of filings."""

from dataclasses import replace
from random import Random

import pytest

from ratebook.document import Document, Table, accept, reject
from ratebook.document.canonical import canonical
from ratebook.document.walk import notes, paragraphs, plain_text
from ratebook.sources.log import Log
from ratebook.tariff_sheets import measure
from ratebook.tariff_sheets.revising import Filing
from ratebook.tariff_sheets.settings import read_settings
from tests.filing.tariffs import cycles, schedule
from tests.strategies import random_versions


@pytest.fixture(scope="module")
def settings(tmp_path_factory):
    return read_settings(cycles(tmp_path_factory.mktemp("laws"), schedule(1)).open("c1"), Log())


def words(blocks):
    """Without head rows, which a sheet may repeat."""
    kept = (
        replace(block, rows=tuple(row for row in block.rows if row.role.value != "head"))
        if isinstance(block, Table)
        else block
        for block in blocks
    )
    return plain_text(canonical(Document(tuple(kept)))).split()


def spans_of(face):
    lines = [*paragraphs(face.blocks), *(line for note in notes(face.blocks) for line in note.body)]
    return {id(piece) for line in lines for piece in (*line.label, *line.content)}


def require_laws(before, after, old, new):
    sheets = after.sheets()
    assert words(block for sheet in sheets for block in sheet.face.blocks) == words(new.blocks)
    marked = Document(tuple(block for _, face in after.marked_sheets() for block in face.blocks))
    assert (words(reject(marked).blocks), words(accept(marked).blocks)) == (
        words(old.blocks),
        words(new.blocks),
    )

    earlier = {(key, sheet.number): sheet for key, series in before.series.items() for sheet in series.sheets}
    for key, series in after.series.items():
        numbers = [sheet.number for sheet in series.sheets]
        assert numbers == sorted(set(numbers))
        for sheet, face in zip(series.sheets, series.marked, strict=True):
            was = earlier.pop((key, sheet.number), None)
            faces = (canonical(Document(each.face.blocks)) for each in (sheet, was) if each)
            changed = not was or was.schedule != sheet.schedule or next(faces) != next(faces)
            assert after.is_revised(sheet) == changed
            assert sheet.revision == (was.revision + changed if was else 0)
            assert sheet.face.symbols or not changed or (was and was.schedule != sheet.schedule)
            for each in (sheet.face, face):
                ends = {id(word) for symbol in each.symbols for word in (symbol.first, symbol.last) if word}
                assert ends <= spans_of(each)
    assert not earlier


@pytest.mark.parametrize("height", [70, 200])
def test_sheets_hold_the_text_keep_their_numbers_and_show_each_revision(settings, monkeypatch, height):
    monkeypatch.setattr(measure, "_HEIGHT", height)
    for seed in range(25):
        first, second = random_versions(Random(seed), size=14)
        unrelated, _ = random_versions(Random(-seed - 1), size=14)
        before = old = None
        for new in (first, second, first, unrelated, second):
            own = replace(settings, imprint=replace(settings.imprint), throughout=True)
            after = Filing(own, before, set(), Log()).tariff(new)
            if before:
                require_laws(before, after, old, new)
            before, old = after, new
