"""Bookmarks: the targets of references and of the contents, and the carriers of block ids."""

from collections.abc import Iterable

from ratebook.document import Paragraph, Role


class Bookmarks:
    def __init__(self, paragraphs: Iterable[Paragraph]) -> None:
        self.anchors: dict[str, str] = {}  # by block id
        self._names: dict[int, str] = {}  # by the paragraph's identity: equal paragraphs are distinct places
        self._taken: set[str] = set()
        # Where a redline has an id twice, references lead to the new place.
        for paragraph in sorted(paragraphs, key=lambda paragraph: not paragraph.mark.in_new):
            has_new_id = paragraph.id and paragraph.id not in self.anchors
            if has_new_id or paragraph.role in (Role.TITLE, Role.HEADING):
                name = self._names.setdefault(id(paragraph), f"_Ref{len(self._names) + 1:06d}")
                if has_new_id:
                    self.anchors[paragraph.id] = name

    def anchor(self, block_id: str) -> str:
        return self.anchors.get(block_id, "")

    def name(self, paragraph: Paragraph) -> str:
        return self._names.get(id(paragraph), "")

    def take(self, paragraph: Paragraph) -> str:
        """The name of the bookmark to put on this paragraph. Each is given out once."""
        name = self.name(paragraph)
        if name in self._taken:
            return ""
        self._taken.add(name)
        return name
