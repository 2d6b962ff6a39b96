"""A percentage that is not its row's share of a column, where the other percentages are."""

from collections.abc import Iterator
from fractions import Fraction

from ratebook.checks.outside.wrong_cell import wrong_cell
from ratebook.findings import Finding
from ratebook.inference.figures import printed_like
from ratebook.inference.subject import Subject
from ratebook.inference.tables import Entry, Sheet
from ratebook.notation.figures import decimal_text

_FEWEST_ROWS = 5


def check_shares(subject: Subject) -> Iterator[Finding]:
    for sheet in subject.sheets:
        rows = [row for row in range(len(sheet.rows)) if sheet.has_figures(row)]
        if len(rows) <= _FEWEST_ROWS or not sheet.is_total(rows[-1]):
            continue
        whole = [sheet.rows[rows[-1]][column] for column in sheet.columns]
        for hundred in (e for e in whole if e.figure and e.figure.symbol == "%" and e.value == 100):
            amounts = [e for e in whole if e.value > 1 and e.figure and e.figure.symbol != "%"]
            options = [(_misfits(sheet, rows[:-1], hundred, total), total) for total in amounts]
            misfits, total = min(options, key=lambda option: len(option[0]), default=(None, hundred))
            if misfits is None or len(misfits) > max(len(rows) // 10, 1):
                continue
            subject.tally["pattern_cells"] += len(rows) - 1
            for share, amount in misfits:
                if not {amount, share, total} & subject.suspect_cells:
                    yield _finding(subject, sheet, share, amount, total, len(rows) - 1 - len(misfits))


def _misfits(sheet: Sheet, rows: list[int], hundred: Entry, total: Entry) -> list[tuple[Entry, Entry]]:
    pairs = [(sheet.rows[row][hundred.column], sheet.rows[row][total.column]) for row in rows]
    return [
        (share, amount)
        for share, amount in pairs
        if share.figure
        and amount.figure
        and abs(share.value - _percent(amount, total))
        > share.slack + (100 * amount.slack + abs(share.value) * total.slack) / (total.value - total.slack)
    ]


def _percent(amount: Entry, total: Entry) -> Fraction:
    return 100 * amount.value / total.value


def _finding(subject: Subject, sheet: Sheet, share: Entry, amount: Entry, total: Entry, fit: int) -> Finding:
    assert share.figure is not None
    expected = printed_like(_percent(amount, total), share.figure)
    exact = decimal_text(_percent(amount, total), share.figure.places + 3)
    return wrong_cell(
        "pattern-break",
        subject,
        sheet,
        share,
        but=f"its share of “{sheet.heading(total.column)}” is",
        expected=expected,
        notes=(
            f"{amount.text} / {total.text} = {exact}%",
            f"{fit} other rows show their share of that column",
        ),
    )
