"""Redline two Word files in place, and check the two laws."""

from lxml import etree

from ratebook import write_redline
from tests.support import write_tree
from tests.word import WORD, unzipped
from tests.write.tracked.resolving import Resolved


def tracked(folder, old, new, **options):
    """The redline's bytes and its summary. `old` is a Word file's bytes, or plain text."""
    old_name = "old.txt" if isinstance(old, str) else "old.docx"
    write_tree(folder, {old_name: old, "new.docx": new})
    result = write_redline(folder / old_name, folder / "new.docx", folder / "marked.docx", **options)
    return (folder / "marked.docx").read_bytes(), result.summary


def lawful(folder, old, new):
    """The redline, which must give each version in words, numbering and formatting."""
    marked, _ = tracked(folder, old, new)
    assert Resolved(marked, accept=True).description() == Resolved(new).description()
    assert Resolved(marked, accept=False).description() == Resolved(old).description()
    ids = [
        found
        for part in unzipped(marked)
        if part.endswith(".xml")
        for found in find(marked, "//*[@w:author]/@w:id", part)
    ]
    assert len(ids) == len(set(ids))
    return marked


def find(data, path, part="word/document.xml"):
    return etree.fromstring(unzipped(data)[part]).xpath(path, namespaces={"w": WORD})


def marks(data, part="word/document.xml"):
    """The deleted texts and the inserted ones."""
    sides = (find(data, f"//w:{kind}[w:r]", part) for kind in ("del", "ins"))
    return tuple(["".join(revision.itertext()) for revision in side] for side in sides)
