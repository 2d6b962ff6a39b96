"""The same words in another cell."""

from collections.abc import Iterable

from ratebook.verify.cell_pairs import pairs_of
from ratebook.verify.columns import column_faults
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import Fault
from ratebook.verify.rows import row_faults


def position_faults(comparison: Comparison) -> Iterable[Fault]:
    """At most one for each cell."""
    pairs = pairs_of(comparison)
    faults: dict[range, Fault] = {}
    for fault in (*column_faults(comparison, pairs), *row_faults(comparison, pairs)):
        faults.setdefault(fault.spot.letters, fault)
    return faults.values()
