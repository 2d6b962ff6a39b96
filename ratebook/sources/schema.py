"""The keys of cycle.yaml and of a document's YAML file."""

import json

from ratebook.calc.numbers import Rounding
from ratebook.calc.readings import INTERVALS
from ratebook.sources.yaml_schema import Either, ListOf, MapOf, Record, Scalar, Shape

FORMAT = 1

Keys = dict[str, tuple[Shape, str]]

TEXT = Scalar()
OPTIONAL_TEXT = Scalar(may_be_empty=True)
NAME = Scalar(r"[A-Za-z_]\w*", "a name of letters, digits and _")
FLAG = Scalar(choices=("yes", "no", "true", "false"))
TEXTS = Either(TEXT, ListOf(TEXT))
BILLING_PERIODS = ("hour", "day", "week", "month", "quarter", "year")
COLUMN_TYPES = ("text", "number", "month", "date", "hour", "yes/no", "band")

_NUMBERING = (
    Either(Scalar(choices=("legal", "decimal", "none")), ListOf(OPTIONAL_TEXT)),
    "A scheme, or the first label of each level.",
)
_UNIT = Record(
    {
        "equals": (TEXT, "Its size in known units. Without it, this is a new kind of quantity."),
        "words": (TEXT, "Its name in words."),
        "plural": (TEXT, "The plural of that name."),
    }
)

SYMBOLS = ("increase", "reduction", "new", "discontinued", "text", "condition", "moved_here", "moved_away")
_COUNT = Scalar(r"\d{1,9}", "a whole number")
_LETTER = (Scalar(r"[A-Z]{1,2}", "one or two capital letters"), "Printed in the margin, in parentheses.")
_SHEETS = Record(
    {
        "style": (Scalar(choices=("revision", "serial")), "2nd Revised Sheet No. 3, or a serial number."),
        "numbered": (Scalar(choices=("by schedule", "throughout")), "Where sheet numbers start again."),
        "tariff": (TEXT, "The tariff's designation, such as Cal. P.U.C. or WN U-60."),
        "serial_suffix": (TEXT, "Follows each serial number, such as -E."),
        "issued_by": (TEXT, "The issuing officer or department."),
        "notice": (TEXT, "A line at the foot of each sheet."),
        "letters": (Record(dict.fromkeys(SYMBOLS, _LETTER)), "The jurisdiction's margin symbols."),
        "breaks": (ListOf(TEXT), "The sections that begin a sheet."),
    },
    required=("style",),
)
_STAMP: Keys = {
    "advice": (TEXT, "The advice number."),
    "decision": (TEXT, "The order or decision that authorises the filing."),
    "issued": (TEXT, "The day of filing."),
}
_ON_FILE = Record(
    {
        "number": (Scalar(r"[1-9]\d{0,5}[A-Z]{0,2}", "a sheet number such as 3 or 3A"), "Its sheet number."),
        "revision": (_COUNT, "How often it has been revised."),
        "serial": (_COUNT, "Its serial number."),
        "cancels": (_COUNT, "The serial number of the sheet that it cancelled."),
        "effective": (TEXT, "The day on which it took effect."),
        **_STAMP,
    }
)
_FILING = Record(
    {
        **_STAMP,
        "to": (TEXTS, "The lines of the transmittal letter's address."),
        "first_serial": (_COUNT, "The serial number of the first sheet that this filing revises."),
        "symbols": (MapOf(Scalar(choices=("t", "c", "text", "condition"))), "(T) or (C), by section."),
        "on_file": (MapOf(_ON_FILE), "Sheets filed before the first cycle, by the section that begins each."),
    }
)

FONT_STYLES = ("regular", "bold", "italic", "bold_italic")
_FONT_FILES = Record(
    dict.fromkeys(FONT_STYLES, (TEXT, "A TTF or OTF file in the cycle's folder.")), required=FONT_STYLES
)
DESIGN: Keys = {
    "typeface": (
        Either(Scalar(choices=("PT Serif", "installed")), _FONT_FILES),
        "PT Serif comes with ratebook. By default, the machine's Liberation Serif or Times New Roman.",
    ),
    "typography": (
        Scalar(choices=("plain", "typeset")),
        "`typeset` curls quotes, words formulas as a tariff does, and marks a table that runs on.",
    ),
    "examples": (Scalar(choices=("inline", "appendix", "omit")), "Where worked examples print."),
    "language": (Scalar(r"[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8})*", "a language such as en-US"), "Of the text."),
    "logo": (TEXT, "A PNG, JPEG or SVG file for the cover, the sheets and the letter."),
    "letterhead": (TEXTS, "Lines that follow the publisher's name, such as its address."),
    "word_styles": (TEXT, "A Word file whose styles the Word files take."),
}

_NAMING: Keys = {
    "symbol": (TEXT, "How it prints in a formula; R_q gives a subscript."),
    "means": (TEXT, 'Its entry in a "Where:" list.'),
}
_PRECISION: Keys = {
    "round": (Scalar(r"-?\d{1,2}", "a number of decimal places"), "Decimal places; -3 rounds to thousands."),
    "rounding": (Scalar(choices=tuple(mode.value for mode in Rounding)), "Half up by default."),
}
_RESULT: Keys = {
    "formula": (TEXT, "An expression."),
    "unit": (TEXT, "The unit of the result."),
    **_PRECISION,
    **_NAMING,
}
_BECAUSE = (TEXT, "The reason.")
_CHECKING: Keys = {
    "rounded": (FLAG, "The figure is shown from unrounded workpapers, and stands for an interval."),
    "departs": (
        Record({"by": (TEXT, "Stated minus computed."), "because": _BECAUSE}, required=("by", "because")),
        "Accepts one exact difference from the formula.",
    ),
}

_STATED: Keys = {
    "value": (TEXT, "The stated figure, with its unit."),
    "file": (TEXT, "In place of `value`: a workbook in the cycle's folder."),
    "cell": (TEXT, "The workbook's cell, such as Rates!D12, or a defined name."),
}
VALUE = Either(TEXT, Record({**_STATED, **_RESULT, **_CHECKING}))

_SHEET_OF = Record(
    {
        "file": (TEXT, "A CSV or XLSX file in the cycle's folder."),
        "sheet": (TEXT, "The worksheet."),
        "range": (TEXT, "Cells, a defined name or an Excel table."),
    },
    required=("file",),
)
_PROOF = Record(
    {
        "title": (TEXT, "What the determinants are, such as their test year."),
        "determinants": (
            Either(TEXT, _SHEET_OF),
            "A file with the columns class, charge, quantity and rate.",
        ),
        "requirement": (VALUE, "The revenue that the rates should yield."),
        "by_class": (MapOf(VALUE), "The requirement of each class."),
        "limit": (TEXT, "How far from a requirement the revenue may be, in dollars or percent."),
    },
    required=("determinants", "limit"),
)

CYCLE = Record(
    {
        "format": (Scalar(r"\d{1,6}", "a whole number"), "The version of the source format."),
        "title": (TEXT, "The title on the cover."),
        "documents": (ListOf(Scalar(r"\w[\w.-]*", "a document's name")), "The documents in printing order."),
        "publisher": (TEXT, "Printed on the cover and in the running head."),
        "docket": (TEXT, "Printed on the cover and in the running foot."),
        "cover": (TEXTS, "More paragraphs for the cover."),
        "front_matter": (FLAG, "`no` leaves out the cover and the running heads."),
        "suffix": (TEXT, "Joins each document's code: PTP prints as PTP-14."),
        "previous_suffix": (TEXT, "The suffix of the schedules that these supersede."),
        "effective": (TEXT, "The first day on which the rates apply."),
        "expires": (TEXT, "The last day on which the rates apply."),
        "supersedes": (TEXT, "The cycle before this one."),
        "based_on": (TEXT, "The cycle from which files that are not here are taken."),
        "uses": (MapOf(TEXT, NAME), "Other books, by the name under which they are referred to."),
        "may_change": (ListOf(TEXT), "The documents and sections that may differ from the superseded cycle."),
        "numbering": _NUMBERING,
        "time_zone": (TEXT, "For calendars and hourly tables, such as America/Los_Angeles."),
        "fiscal_year_starts": (TEXT, "The first month of the fiscal year."),
        "units": (MapOf(_UNIT, NAME), "The project's own units."),
        **DESIGN,
        "sheets": (_SHEETS, "Prints the cycle as numbered tariff sheets."),
        "filing": (_FILING, "What belongs to this filing alone: its advice number, date and addressee."),
        "proof_of_revenue": (
            _PROOF,
            "Billing determinants times the rates, against the revenue requirement.",
        ),
    },
    required=("format", "title"),
)

_INPUT = Record(
    {
        "unit": (TEXTS, "A unit; number, month, date, fiscal year, text or yes/no; or a list of choices."),
        "table": (TEXT, "Takes any table with this table's columns."),
        "min": (TEXT, "The least that it may be."),
        "max": (TEXT, "The most that it may be."),
        "default": (TEXT, "Its value where none is given."),
        "history": (FLAG, "A date that may lie before the cycle."),
        **_NAMING,
    }
)
_STEPS = MapOf(Either(TEXT, Record(_RESULT, required=("formula",))), NAME)
_CASE = Record(
    {
        "when": (TEXT, "The condition."),
        "then": (TEXT, "The result where it holds."),
        "otherwise": (TEXT, "The result where no other case holds."),
    }
)
FORMULA = Record(
    {
        "inputs": (MapOf(Either(TEXT, ListOf(TEXT), _INPUT), NAME), "The inputs, in order."),
        "steps": (_STEPS, "Named parts, worked out in order."),
        "cases": (ListOf(_CASE), "Exactly one must hold for any inputs."),
        "charges": (_STEPS, "Makes this a bill: the sum of these charges."),
        "period": (Scalar(choices=BILLING_PERIODS), "What one bill covers; only like bills are added."),
        "typical": (
            MapOf(MapOf(TEXTS)),
            "Tables of typical bills, by title: each input's value, list or range.",
        ),
        **_RESULT,
        "at_least": (TEXT, "A limit that the result is claimed never to fall below."),
        "at_most": (TEXT, "A limit that the result is claimed never to pass."),
        "continuous": (TEXT, "`yes`, or the condition under which the cases are claimed to meet."),
        "departs": (
            Record({"when": (TEXT, "The inputs."), "because": _BECAUSE}, required=("when", "because")),
            "Records a known fault of the filed text.",
        ),
    }
)

EXAMPLE = Record(
    {
        "title": (TEXT, "Printed above the example."),
        "of": (TEXT, "The formula."),
        "given": (MapOf(TEXT), "Its inputs, with their units."),
        "expect": (TEXT, "The result, worked out apart."),
        "steps": (MapOf(TEXT), "What steps or charges should give."),
        "illustrative": (FLAG, "The inputs are invented."),
    },
    required=("of", "expect"),
)

_COLUMN = Record(
    {
        "heading": (OPTIONAL_TEXT, "The column's head."),
        "over": (TEXTS, "A head that spans neighbouring columns; or two, the upper first."),
        "type": (Scalar(choices=COLUMN_TYPES), "Text by default; a unit makes it a column of figures."),
        "hidden": (FLAG, "Not printed."),
        "dates": (
            Scalar(choices=("month first", "day first")),
            "How 3/8/2026 is meant, if nothing shows it.",
        ),
        "stamped": (Scalar(choices=("start", "end")), "Which end of its interval each hour gives."),
        "interval": (
            Scalar(choices=(*(f"{n} min" for n in INTERVALS), "1 h")),
            "By default, as the rows show.",
        ),
        "time_zone": (TEXT, "That of the hours, if it is not the cycle's: America/Denver, UTC or UTC-8."),
        "gaps": (FLAG, "Intervals may be missing, and count as no use."),
        "rounded": _CHECKING["rounded"],
        **_RESULT,
    }
)
_TOTAL = Record(
    {"formula": (TEXT, "Over `rows`, `above` and `row[key]`."), "columns": (TEXTS, "Only these columns.")},
    required=("formula",),
)
_CELL = Record(
    {"formula": _RESULT["formula"], "unit": (TEXT, "In place of its column's."), **_PRECISION, **_CHECKING}
)
TABLE = Record(
    {
        "title": (TEXT, "Printed above the table."),
        "file": (TEXT, "A CSV or XLSX file in the cycle's folder."),
        "sheet": (TEXT, "The worksheet of an XLSX file."),
        "range": (TEXT, "The workbook's cells, such as Rates!A3:D9; a defined name; or an Excel table."),
        "rows": (ListOf(ListOf(OPTIONAL_TEXT)), "The rows, header first, in place of a file."),
        "key": (TEXTS, "The column or columns by which a row is found."),
        "columns": (MapOf(Either(OPTIONAL_TEXT, _COLUMN), NAME), "Every column."),
        "totals": (MapOf(Either(TEXT, _TOTAL)), "Rows that follow from other rows, by key."),
        "groups": (TEXTS, "Keys of the rows that are headings."),
        "cells": (MapOf(MapOf(_CELL)), "Single cells' settings, by row key and column."),
        "row_units": (MapOf(TEXT), "A row's own unit for its columns of money, by key."),
        "defines": (TEXT, "The column of terms or acronyms that the table defines."),
        "history": (FLAG, "Dates may lie before the cycle."),
        **_NAMING,
    },
    required=("columns",),
)

_RULE = Record(
    {
        "days": (TEXTS, "Such as Monday to Saturday."),
        "hours": (TEXTS, "Such as 06:00 to 22:00."),
        "season": (TEXT, "Only in this season."),
        "holidays": (FLAG, "`no` leaves out holidays."),
    }
)
CALENDAR = Record(
    {
        "holidays": (MapOf(TEXT), "Such as January 1, or last Monday of May."),
        "observed": (MapOf(TEXT), "A holiday that falls on one weekday is kept on another."),
        "seasons": (MapOf(TEXT), "Such as June 1 to September 30."),
        "periods": (MapOf(Either(ListOf(_RULE), _RULE)), "The first period that fits an hour takes it."),
        "otherwise": (TEXT, "The period of all other hours."),
    }
)

DEFINITIONS = {
    "calendars": (MapOf(CALENDAR, NAME), "Seasons, holidays and time-of-use periods."),
    "values": (MapOf(VALUE, NAME), "Named figures."),
    "tables": (MapOf(TABLE, NAME), "Tables of figures."),
    "formulas": (MapOf(FORMULA, NAME), "Formulas with inputs."),
    "examples": (MapOf(EXAMPLE, NAME), "Worked examples, printed and checked."),
    "assertions": (MapOf(TEXT, NAME), "Conditions that must hold."),
}
DOCUMENT = Record(
    {
        "code": (TEXT, "The schedule's code, without the cycle's suffix."),
        "label": (TEXT, "Printed before the title and any code, as it stands."),
        "cite_as": (TEXT, "How other documents name this one."),
        "numbering": _NUMBERING,
        **DEFINITIONS,
    }
)


def json_schemas() -> dict[str, str]:
    """The JSON Schemas for editors, by file name."""
    draft = "http://json-schema.org/draft-07/schema#"
    return {
        f"{name}.schema.json": json.dumps({"$schema": draft, "title": title, **shape.schema()}, indent=1)
        + "\n"
        for name, title, shape in (
            ("cycle", "A ratebook cycle.yaml", CYCLE),
            ("document", "A ratebook document's figures and formulas", DOCUMENT),
        )
    }
