"""One part as its Markdown file and its YAML file."""

import re
from collections.abc import Mapping

from ratebook.document import Comment, Note, Paragraph, Role, Style
from ratebook.importer.comments import comment_lines
from ratebook.importer.draft import Form, as_yaml
from ratebook.importer.formulas import formula_token
from ratebook.importer.markup import WIDTH, glued, one_line, wrapped
from ratebook.importer.parts import Section
from ratebook.importer.tables import table_lines
from ratebook.importer.wording import Wording
from ratebook.inference.tables import Sheet

_CLASSES = {Role.CAPTION: ".caption", Role.FORMULA: ".formula"}
_NOTE_INDENT = 4


def write_part(wording: Wording, sheets: Mapping[int, Sheet], comments: dict[int, list[Comment]]) -> None:
    """`sheets` and `comments` are by the index of their block. Each comment is taken out as it is written."""
    _Markdown(wording, sheets).write(comments)
    draft, part = wording.draft, wording.part
    file = f"{part.name}.yaml"
    if part.fields:
        draft.add(file, as_yaml(part.fields), part.title)
    for kind in ("values", "formulas", "tables"):
        for place, (name, entry, block) in enumerate(wording.definitions[kind]):
            if not place:
                draft.add(file, "\n" * (file in draft.files) + f"{kind}:\n")
            gap = "\n" if place and kind != "values" else ""
            draft.add(file, gap + as_yaml({name: entry}, indent=2), block)


class _Markdown:
    def __init__(self, wording: Wording, sheets: Mapping[int, Sheet]) -> None:
        self.wording, self.sheets, self.draft, self.part = wording, sheets, wording.draft, wording.part
        self.blocks = self.draft.subject.blocks
        self.file = f"{self.part.name}.md"
        self.indents: dict[Section | None, int] = {None: 0}  # of what stands in each section
        self.taken: set[int] = set()  # printed by a formula's token
        self.after_item = False

    def write(self, comments: dict[int, list[Comment]]) -> None:
        if self.part.title is not None:
            self._heading(1, self.part.title, "")
        for index, owner in self.part.owners.items():
            block = self.blocks[index]
            if index in self.part.sections:
                self._section(self.part.sections[index])
            elif index in self.sheets:
                lines = table_lines(self.sheets[index], self.wording, self._caption(index))
                self._add(lines, self.indents[owner], index)
            elif isinstance(block, Paragraph) and index not in self.taken and not self._caption(index + 1):
                self._add(
                    self._paragraph(block, index, WIDTH - self.indents[owner]), self.indents[owner], index
                )
            self._comments(comments, index)
        self._comments(comments, self.part.schedule.start + len(self.part.schedule.blocks) - 1)
        # A note that calls another adds to the list as it is written.
        for number, (note, index) in enumerate(self.wording.notes, 1):
            self._note(note, number, index)

    def _comments(self, comments: dict[int, list[Comment]], last: int) -> None:
        """Those on the blocks up to this one, some of which may print elsewhere or not at all."""
        indent = self.indents[self.part.owners.get(last)]
        for index in sorted(index for index in comments if index <= last):
            for comment in comments.pop(index):
                self.draft.made["comments"] += 1
                self._add(comment_lines(comment, WIDTH - indent), indent, index)

    def _add(self, lines: list[str], indent: int, block: int, marker: str = "") -> None:
        """Items follow each other closely; everything else is set off by an empty line."""
        gap = "\n" if self.file in self.draft.files and not (marker and self.after_item) else ""
        first, *rest = lines or [""]
        text = [" " * indent + marker + first, *(" " * (indent + len(marker)) + line for line in rest)]
        self.draft.add(self.file, gap + "".join(line.rstrip() + "\n" for line in text), block)
        self.after_item = bool(marker)

    def _heading(self, depth: int, index: int, attributes: str, *, labelled: bool = False) -> None:
        paragraph = self.blocks[index]
        assert isinstance(paragraph, Paragraph)
        write = self.wording.labelled if labelled else self.wording.markdown
        words = one_line(write(paragraph, index, ignore=Style.BOLD | Style.UNDERLINE), "<br>")
        words = re.sub(r"(?<!\S)(?=#+$)", r"\\", words)
        self._add([f"{'#' * depth} {words} {attributes}"], 0, index)

    def _section(self, section: Section) -> None:
        attributes, index = section.numbered.attributes, section.block
        labelled = self.draft.form(index) is Form.BARE and not section.numbered.bulleted
        self.draft.made["sections"] += 1
        if not section.is_item:
            self.indents[section] = 0
            self._heading(section.numbered.level + 1, index, _written(attributes), labelled=labelled)
            return
        marker = "- " if section.numbered.bulleted else f"{section.series.index(section) + 1}. "
        indent = self.indents[section.parent]
        self.indents[section] = indent + len(marker)
        write = self.wording.labelled if labelled else self.wording.markdown
        # An item with no words would end the list, or join the line above.
        words = write(section.paragraph, index).strip() or glued('{{ "" }}')
        lines = wrapped(f"{words} {glued(_written(attributes))}", WIDTH - self.indents[section])
        self._add(lines, indent, index, marker)

    def _caption(self, index: int) -> Paragraph | None:
        """The title that the table at `index` prints for itself."""
        if index not in self.sheets or index - 1 not in self.part.owners:
            return None
        above = self.blocks[index - 1]
        if not isinstance(above, Paragraph) or self.draft.form(index) is Form.BARE:
            return None
        return above if above.role is Role.CAPTION else None

    def _paragraph(self, paragraph: Paragraph, index: int, width: int) -> list[str]:
        if formula := formula_token(self.wording, index):
            self.taken.update(formula[1])
            return [formula[0]]
        ignore = Style.BOLD if paragraph.role is Role.CAPTION else Style.PLAIN
        words = self.wording.labelled(paragraph, index, ignore=ignore)
        if paragraph.role is Role.QUOTE:
            return [f"> {line}" for line in wrapped(words, width - 2)]
        return wrapped(
            words + (f" {{{_CLASSES[paragraph.role]}}}" if paragraph.role in _CLASSES else ""), width
        )

    def _note(self, note: Note, number: int, index: int) -> None:
        for place, paragraph in enumerate(note.body or (Paragraph(()),)):
            first, *rest = wrapped(self.wording.labelled(paragraph, index), WIDTH - 2 * _NOTE_INDENT) or [""]
            indent = " " * _NOTE_INDENT
            self._add(
                [(indent if place else f"[^{number}]: ") + first, *(indent + line for line in rest)], 0, index
            )


def _written(attributes: Mapping[str, str]) -> str:
    forms = {"-": "-", "#": "#{}", "start": "start={}", "style": 'style="{}"', "label": 'label="{}"'}
    written = [
        forms[key].format(attributes[key])
        for key in ("#", "-", "style", "start", "label")
        if key in attributes
    ]
    return f"{{{' '.join(written)}}}" if written else ""
