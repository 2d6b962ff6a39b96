import pytest

from ratebook.notation.figures import parse_figure
from ratebook.sources.editing import Editor

TABLE = "tables: {t: {file: t.csv, key: item, columns: {item: {}, rate: $}}}"


def edited(lab, name, figure):
    book = lab.book
    editor = Editor(book.cycle)
    assert editor.set_figure(next(v for v in book.values() if v.name == name), parse_figure(figure))
    (file,) = editor.changed().values()
    return file.data


@pytest.mark.parametrize(
    ("before", "figure", "after"),
    [
        ("values:\n  x: 12.50 $/mo   # was 12.50\n", "13.00", "values:\n  x: 13.00 $/mo   # was 12.50\n"),
        ("values: {w: 5, x: '$5'}", "6", "values: {w: 5, x: '$6'}"),
        ("values: {x: {value: $900}}", "1,100", 'values: {x: {value: "$1,100"}}'),
        ("values:\n  x: $900", "1,100", "values:\n  x: $1,100"),
        ("values: {x: $.105/kWh}", "-0.2", "values: {x: -$.2/kWh}"),
        ("values: {x: ($4.20)}", "4.20", "values: {x: $4.20}"),
    ],
)
def test_only_the_figure_changes_in_yaml(lab, before, figure, after):
    assert edited(lab.write(before), "a.x", figure).decode() == after


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_table_keeps_its_encoding_line_endings_and_quotes(lab, encoding):
    text = 'item,rate\r\n"Café, small",900\r\nLarge,{}\r\nOther,900\n'
    lab.write(TABLE, files={"t.csv": text.format("900").encode(encoding)})
    assert edited(lab, "a.t[Large].rate", "1,100") == text.format('"1,100"').encode(encoding)
