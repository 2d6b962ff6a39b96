"""New, deleted and moved rows of a table, be it in Markdown, CSV or YAML."""

import re
from collections.abc import Callable, Sequence

from ratebook.calc.values import Table as DataTable
from ratebook.document import Cell, Row, RowRole
from ratebook.sources.editing import EditedFile

_YAML_ROW = re.compile(r"(\s*- )\[.*\]\s*(?:#.*)?")


def is_one_line(row: Row, file: EditedFile) -> bool:
    """Whether the row has a line to itself, which can be deleted or moved."""
    if row.role is RowRole.HEAD or row.origin.file != file.file.name:
        return False
    line = _line(file, row.origin.line)
    return (
        _YAML_ROW.fullmatch(line) is not None
        if file.is_yaml
        else file.is_markdown or line.count('"') % 2 == 0
    )


def take_row(row: Row, file: EditedFile) -> str:
    """Delete its line, and return that as it has been edited."""
    line = file.line(row.origin.line)
    text = file.edited(line.start, line.stop)
    file.replace(line.start - 1, line.stop, "")
    return text


def put_rows(lines: Sequence[str], after: int, file: EditedFile) -> None:
    end = file.line(after).stop
    file.replace(end, end, "".join(f"\n{line}" for line in lines))


def new_row(
    row: Row, model: Row, data: DataTable | None, file: EditedFile, written: Callable[[Cell], str]
) -> str | None:
    """The line for a row, in the form of the row `model`. None if the file needs cells that do not print."""
    if len(row.cells) != len(model.cells):
        return None
    line, texts = _line(file, model.origin.line), [written(cell) for cell in row.cells]
    if data is None:
        return line[: len(line) - len(line.lstrip(" \t>"))] + pipe_row(texts)
    typed = {own.key: text.replace("−", "-") for own, text in zip(model.cells, texts, strict=True)}
    within = file.line(model.origin.line)
    fields = [each for each in file.fields if within.start <= each.start <= within.stop]
    cells = dict.fromkeys(fields, "")
    for name, value in next(each for each in data.rows if each.origin == model.origin).cells.items():
        origin = value.typed.origin if value.typed else None
        if origin and origin.line and (field := file.field_at(file.offset(origin))) in cells:
            if name not in typed and not value.is_empty:
                return None
            assert field
            cells[field] = file.quoted(typed.get(name, ""), in_flow=file.is_yaml)
    if match := file.is_yaml and _YAML_ROW.fullmatch(line):
        return f"{match[1]}[{', '.join(cells.values())}]"
    return file.delimiter.join(cells.values())


def pipe_row(texts: Sequence[str]) -> str:
    return f"| {' | '.join(texts)} |"


def _line(file: EditedFile, number: int) -> str:
    line = file.line(number)
    return file.text[line.start : line.stop]
