"""The two tables that people read: figures, and all other changes."""

from dataclasses import dataclass

from ratebook.redline import Change, Entry, Summary

_LONGEST_TEXT = 300
_NEAR_WORDS = 5


@dataclass(frozen=True, slots=True)
class Listing:
    title: str
    heads: tuple[str, ...]
    rows: list[tuple[str, ...]]
    numeric: tuple[int, ...]  # the columns that hold numbers


def listings(summary: Summary) -> list[Listing]:
    figures = Listing(
        "Figures",
        ("No.", "Section", "Kind", "Item", "Old", "New", "Unit", "Difference", "Percent", "Remarks"),
        [_figure_row(entry) for entry in summary.entries if entry.change.figure],
        numeric=(0, 4, 5, 7, 8),
    )
    others = Listing(
        "Text and structure",
        ("No.", "Section", "Kind", "Old", "New", "Place", "Remarks"),
        [_text_row(entry) for entry in summary.entries if not entry.change.figure],
        numeric=(0,),
    )
    return [_without_empty_columns(listing) for listing in (figures, others) if listing.rows]


def shortened(text: str, most: int = _LONGEST_TEXT) -> str:
    text = text.replace("\n", " ¶ ")
    if len(text) <= most:
        return text
    return f"{text[:most].rsplit(' ', 1)[0]} … ({len(text.split()):,} words)"


def subject(change: Change) -> str:
    """What changed, in a few words: its row and column, its name in the cycle, or the words around it."""
    if change.figure and change.figure.name and not change.where:
        return change.figure.name
    return ": ".join(filter(None, (change.where, _near(change))))


def section_text(entry: Entry) -> str:
    others = len(entry.sections) - 1 if entry.count > 1 else 0
    first = entry.change.section or next(iter(entry.sections), "")
    return f"{first} and {others} more" if others > 0 else first


def _near(change: Change) -> str:
    before, after = change.before.split()[-_NEAR_WORDS:], change.after.split()[:_NEAR_WORDS]
    return " … ".join(" ".join(words).strip("… ") for words in (before, after) if words)


def _figure_row(entry: Entry) -> tuple[str, ...]:
    change, figure = entry.change, entry.change.figure
    assert figure
    return (
        *(
            str(entry.number),
            section_text(entry),
            change.kind.caption,
            subject(change),
            change.old,
            change.new,
        ),
        *(figure.unit_text, figure.difference_text, figure.percent_text, entry.remark),
    )


def _text_row(entry: Entry) -> tuple[str, ...]:
    change = entry.change
    return (
        *(str(entry.number), section_text(entry), change.kind.caption),
        *(shortened(change.old), shortened(change.new), subject(change), entry.remark),
    )


def _without_empty_columns(listing: Listing) -> Listing:
    used = [index for index in range(len(listing.heads)) if any(row[index] for row in listing.rows)]
    return Listing(
        listing.title,
        tuple(listing.heads[index] for index in used),
        [tuple(row[index] for index in used) for row in listing.rows],
        tuple(place for place, index in enumerate(used) if index in listing.numeric),
    )
