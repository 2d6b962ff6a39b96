"""Markdown that moves from one document to another, where its names and footnotes mean something else."""

import re

from ratebook.importer.apply.outline import Outline
from ratebook.importer.apply.rewording import Rewording

_TOKEN = re.compile(r"(\{\{\s*(?:(\w+)\(\s*)?)([A-Za-z_][\w-]*)(?![\w(-])")
_NOTE_CALL = re.compile(r"\[\^([^\]\s]+)\]")
_REFERENCES = ("ref", "label", "item", "title")


def moved_between(markdown: str, source: Outline, target: Outline, words: Rewording) -> str:
    chapter = source.chapter

    def in_full(match: re.Match[str]) -> str:
        own = chapter.sections if match[2] in _REFERENCES else {*chapter.namespace.members, *chapter.examples}
        return f"{match[1]}{chapter.name}.{match[3]}" if match[3] in own else match[0]

    def called_anew(match: re.Match[str]) -> str:
        note = next(segment for segment in source.segments if segment.note == match[1])
        body = "\n    ".join(source.words_of(note)).partition("]:")[2].strip()
        return words.add_note(_TOKEN.sub(in_full, body), target.file)

    return _NOTE_CALL.sub(called_anew, _TOKEN.sub(in_full, markdown))
