"""The Word files that we write, as the Open XML SDK's validator sees them."""

from dataclasses import replace

import pytest

from ratebook.document import PICTURE_TEXT, Paragraph, Picture, Span
from ratebook.redline import redline
from ratebook.write.docx import write_docx
from tests.office import invalidities
from tests.word import unzipped, zipped
from tests.write.docx.samples import NEW, OLD

CHART = Paragraph((Span(PICTURE_TEXT, picture=Picture("a chart", size=(90, 40), description="Load & loss")),))
ILLUSTRATED = replace(NEW, blocks=(*NEW.blocks, CHART), running=(*NEW.running, CHART))


@pytest.mark.parametrize("document", [ILLUSTRATED, redline(OLD, ILLUSTRATED)], ids=["clean", "redline"])
def test_a_file_in_our_style_is_valid(document, tmp_path):
    assert invalidities(write_docx(document), tmp_path) == []


def test_the_validator_notices_a_move_without_a_date(tmp_path):
    files = unzipped(write_docx(redline(OLD, NEW)))
    files["word/document.xml"] = files["word/document.xml"].replace(b' w:date="1980-01-01T00:00:00Z"', b"")
    assert "required attribute 'date' is missing" in invalidities(zipped(files), tmp_path)[0]
