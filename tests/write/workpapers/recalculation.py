"""Have LibreOffice work out a workbook from its formulas alone."""

import io
import math
import re
import zipfile
from datetime import datetime

from openpyxl import load_workbook

from tests.office import converted


def without_results(data):
    bare = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(bare, "w") as target:
        for name in source.namelist():
            part = re.sub(rb"</f><v(>[^<]*</v>| ?/>)", b"</f>", source.read(name))
            target.writestr(name, part)
    return bare.getvalue()


def recalculated(workbooks, folder):
    files = {f"{name}.xlsx": without_results(data) for name, data in workbooks.items()}
    return {name.removesuffix(".xlsx"): data for name, data in converted(files, "xlsx", folder).items()}


def cells(data, *, formulas=False):
    """Every filled cell's value, by its address."""
    book = load_workbook(io.BytesIO(data), read_only=True, data_only=not formulas)
    found = (
        (f"{sheet.title}!{cell.coordinate}", cell.value)
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.value not in (None, "")
    )
    return {address: getattr(value, "text", value) for address, value in found}


def agree(one, other):
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=1e-11, abs_tol=1e-9)
    if isinstance(one, datetime) and isinstance(other, datetime):
        return abs((one - other).total_seconds()) < 0.5
    return one == other


def disagreements(stored, found):
    one, other = cells(stored), cells(found)
    return {at: (one.get(at), other.get(at)) for at in one | other if not agree(one.get(at), other.get(at))}


def ledger(data, *, formulas=False):
    """The rows of the sheets that compare figures, by name."""
    rows = {}
    for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=not formulas):
        lines = sheet.iter_rows(values_only=True)
        if "Outcome" in (heads := next(lines)):
            for line in lines:
                rows[line[0]] = dict(zip(heads, (getattr(each, "text", each) for each in line), strict=True))
    return rows
