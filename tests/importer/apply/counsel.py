"""Edits of a built Word file, made with python-docx as a person makes them in Word."""

from copy import deepcopy

import docx
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

import ratebook


class Counsel:
    def __init__(self, cycle, sources):
        self.cycle, self.sources = cycle, sources
        (self.path,) = ratebook.build(cycle, to="docx", out=sources.parent / "build", sources=sources).files
        self.file = docx.Document(self.path)

    def paragraph(self, words, nth=0):
        contents = [
            p for p in self.file.paragraphs if "Contents" not in p.style.name and "toc" not in p.style.name
        ]
        cells = [
            p for table in self.file.tables for row in table.rows for c in row.cells for p in c.paragraphs
        ]
        return [p for p in (*contents, *cells) if words in text(p._p)][nth]

    def row(self, words):
        return next(row._tr for table in self.file.tables for row in table.rows if words in text(row._tr))

    def retype(self, old, new, nth=0, *, tracked=False):
        retype(self.paragraph(old, nth)._p, old, new, tracked=tracked)
        return self

    def insert(self, words, *, after, like=None):
        """A new paragraph with the style of another, and no label."""
        added = OxmlElement("w:p")
        added.append(deepcopy(self.paragraph(like or after)._p.pPr))
        added.add_r().text = words
        self.paragraph(after)._p.addnext(added)
        return self

    def delete(self, *paragraphs):
        for element in [self.paragraph(words)._p for words in paragraphs]:
            element.getparent().remove(element)
        return self

    def move(self, *paragraphs, after):
        for words in reversed(paragraphs):
            self.paragraph(after)._p.addnext(self.paragraph(words)._p)
        return self

    def add_row(self, *cells, after):
        added = deepcopy(self.row(after))
        for cell, words in zip(added.tc_lst, cells, strict=True):
            retype(cell, text(cell), words)
        self.row(after).addnext(added)
        return self

    def apply(self, **options):
        self.file.save(self.path)
        return ratebook.apply(self.cycle, self.path, sources=self.sources, **options)


def text(element):
    return "".join(t.text or "" for t in element.iter(qn("w:t"))).replace("\u00a0", " ")


def retype(element, old, new, *, tracked=False):
    start = text(element).index(old)
    stop, typed = start + len(old), False
    for t in list(element.iter(qn("w:t"))):
        words = t.text or ""
        if start < len(words) and stop > 0:
            before, struck, after = words[: max(start, 0)], words[max(start, 0) : stop], words[stop:]
            t.set(qn("xml:space"), "preserve")
            t.text = before if tracked else before + ("" if typed else new) + after
            for kind, part in (
                (("", after), ("w:ins", "" if typed else new), ("w:del", struck)) if tracked else ()
            ):
                t.getparent().addnext(_run(t.getparent(), part, kind))
            typed = True
        start, stop = start - len(words), stop - len(words)


def _run(model, words, revision):
    run = deepcopy(model)
    run.text = words
    if not revision:
        return run
    for t in run.iter(qn("w:t")):
        t.tag = qn("w:delText" if revision == "w:del" else "w:t")
    holder = OxmlElement(revision, {qn("w:id"): str(id(run) % 10**8), qn("w:author"): "Counsel"})
    holder.append(run)
    return holder
