from fractions import Fraction

import pytest

from ratebook.calc.amounts import parse_amount
from ratebook.calc.units import Units
from ratebook.document import Origin
from ratebook.errors import InputError
from ratebook.sources.figure_edits import FigureEdit, edited
from ratebook.sources.storage import SourceFile


def edit(typed, read, new, line=1, column=1):
    origin = Origin("f", line, column, len(typed))
    return FigureEdit(origin, parse_amount(read, Units()), Fraction(new), len(new.partition(".")[2]))


@pytest.mark.parametrize(
    ("typed", "read", "new", "expected"),
    [
        ("1.298 $/kW/mo", "1.298", "1.378", "1.378 $/kW/mo"),
        ('"$1,056.00"', "1056.00", "1121.47", '"$1,121.47"'),
        ("$999.00", "999.00", "1060.94", "$1060.94"),
        ("($301,568)", "-301568", "-320265", "($320,265)"),
        ("($5.00)", "-5", "1.25", "$1.25"),
        ("$5.00", "5", "-1.25", "-$1.25"),
        ("$.105", "0.105", "0.112", "$.112"),
        ("&fee2 $25*", "25", "27", "&fee2 $27*"),
        ("1.234,50", "1234.50", "1311.04", "1.311,04"),
        ("1.250E+03", "1250", "1328", "1328"),
    ],
)
def test_a_figure_keeps_the_way_that_it_was_typed(typed, read, new, expected):
    assert edited(SourceFile("f", typed.encode()), [edit(typed, read, new)]).decode() == expected


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_nothing_else_in_the_file_changes(encoding, ending):
    text = f"9,Süd{ending}9,9  # 9 €{ending}"
    edits = [edit("9", "9", "10"), edit("9", "9", "11", 2), edit("9", "9", "12", 2, 3)]
    expected = f"10,Süd{ending}11,12  # 9 €{ending}"
    assert edited(SourceFile("f", text.encode(encoding)), edits) == expected.encode(encoding)


@pytest.mark.parametrize("data", [b"8", b"-", b"PK\x03\x04"])
def test_what_is_not_the_figure_is_never_overwritten(data):
    with pytest.raises(InputError):
        edited(SourceFile("f", data), [edit("9", "9", "10")])
