"""Accepting gives the new file and rejecting the old, for files that Word wrote and for edits of them."""

import re
import subprocess
from random import Random

import pytest

from ratebook import verify_redline
from ratebook.document import accept, reject
from ratebook.document.canonical import canonical
from ratebook.read.docx import read_docx
from tests.office import invalidities
from tests.support import program, shared
from tests.word import unzipped
from tests.write.tracked.editing import edited
from tests.write.tracked.support import lawful, marks


def words_by_pandoc(data, changes="accept"):
    command = [program("pandoc"), "-f", "docx", "-t", "html", "--wrap=none", f"--track-changes={changes}"]
    html = subprocess.run(command, input=data, capture_output=True, check=True).stdout.decode()
    return "".join(re.sub(r"<[^>]*>", "", html).split())


def test_a_revision_request_keeps_its_objects_styles_and_comments(tmp_path):
    old, new = (shared(f"field/redlines/ercot-1131-docx/{name}.docx").read_bytes() for name in ("old", "new"))
    marked = lawful(tmp_path, old, new)
    touched = {name for name, data in unzipped(new).items() if unzipped(marked)[name] != data}
    assert not [name for name in touched if re.search("media|embeddings|activeX|styles|comments", name)]
    assert words_by_pandoc(marked, "accept") == words_by_pandoc(new)
    assert words_by_pandoc(marked, "reject") == words_by_pandoc(old)
    assert invalidities(marked, tmp_path) == []
    assert verify_redline(*(tmp_path / f"{name}.docx" for name in ("marked", "old", "new"))).passed()


def test_the_twins_of_tracked_files(tmp_path):
    twins = sorted(shared("public/word-revisions").glob("*-Accepted.docx"))
    assert len(twins) == 26
    for accepted in twins:
        rejected = accepted.with_name(accepted.name.replace("Accepted", "Rejected"))
        lawful(tmp_path, rejected.read_bytes(), accepted.read_bytes())


def test_a_new_version_with_tracked_changes_of_its_own_counts_as_accepted(tmp_path):
    folder = shared("public/word-revisions")
    old, new = (folder / f"RP046-Consecutive-Deleted-Ranges{end}.docx" for end in ("-Accepted", ""))
    assert marks(lawful(tmp_path, old.read_bytes(), new.read_bytes())) == ([], [])


@pytest.mark.parametrize("number", [2, 6, 10, 12, 14, 15, 21, 29, 32, 34])
def test_seeded_edits(number, tmp_path):
    source, random = shared(f"field/prints/word-{number}/source.docx").read_bytes(), Random(number)
    old, new = edited(source, random, 10), edited(source, random, 10)
    marked = read_docx(lawful(tmp_path, old, new), "marked.docx")
    for side, version in ((reject, old), (accept, new)):
        wanted = read_docx(version, "version.docx")
        assert canonical(side(marked), formatting=False).blocks == canonical(wanted, formatting=False).blocks


def test_heavy_editing_leaves_a_valid_file(tmp_path):
    source, random = shared("pairs/small-new.docx").read_bytes(), Random(1)
    marked = lawful(tmp_path, edited(source, random, 40), edited(source, random, 40))
    assert set(invalidities(marked, tmp_path)) <= set(invalidities(source, tmp_path))
