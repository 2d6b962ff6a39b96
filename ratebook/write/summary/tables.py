"""The tables that people read: figures, text and structure, and worked examples."""

from dataclasses import dataclass

from ratebook.redline import Change, Entry, Kind, Summary

_LONGEST_TEXT = 300
_NEAR_WORDS = 5


@dataclass(frozen=True, slots=True)
class Listing:
    title: str
    heads: tuple[str, ...]
    rows: list[tuple[str, ...]]
    numeric: tuple[int, ...]  # the columns that hold numbers


def listings(summary: Summary) -> list[Listing]:
    worked = [entry for entry in summary.entries if entry.change.kind is Kind.EXAMPLE]
    entries = [entry for entry in summary.entries if entry.change.kind is not Kind.EXAMPLE]
    figures = Listing(
        "Figures",
        ("No.", "Section", "Kind", "Item", "Old", "New", "Unit", "Difference", "Percent", "Remarks"),
        [_figure_row(entry) for entry in entries if entry.change.figure],
        numeric=(0, 4, 5, 7, 8),
    )
    others = Listing(
        "Text and structure",
        ("No.", "Section", "Kind", "Old", "New", "Place", "Remarks"),
        [_text_row(entry) for entry in entries if not entry.change.figure],
        numeric=(0,),
    )
    examples = Listing(
        "Worked examples",
        ("No.", "Section", "Example", "Old result", "New result", "Percent", "Remarks"),
        list(map(_example_row, worked)),
        numeric=(0, 3, 4, 5),
    )
    return [_without_empty_columns(listing) for listing in (figures, others, examples) if listing.rows]


def shortened(text: str, most: int = _LONGEST_TEXT) -> str:
    text = text.replace("\n", " ¶ ")
    if len(text) <= most:
        return text
    return f"{text[:most].rsplit(' ', 1)[0]} … ({len(text.split()):,} words)"


def subject(change: Change) -> str:
    """What changed, in a few words: its row and column, its heading and lead-in, or the words around it."""
    if change.figure and not change.where:
        lead, name = change.before.strip(), change.figure.name
        heading = change.heading if " " in change.heading else ""
        if lead.endswith((":", "=")) and len(lead.split()) <= 2 * _NEAR_WORDS:
            return ", ".join(filter(None, (lead.rstrip(":= "), heading)))
        if not lead or (name and heading):
            return change.heading or name or _near(change)
    # Without a section, only its nearest head tells a rate from another in a column of the same name.
    heading = change.heading.rpartition(" › ")[2] if change.figure and not change.section else ""
    return ": ".join(filter(None, (heading, change.where, _near(change))))


def named_subject(change: Change) -> str:
    """With the name by which other entries cite a figure, unless its row and column say as much."""
    text, name = subject(change), change.figure.name if change.figure else ""
    return f"{text} ({name})" if name and name != text and not change.where else text


def section_text(entry: Entry) -> str:
    others = len(entry.sections) - 1 if entry.count > 1 or entry.parts else 0
    first = entry.change.section or next(iter(entry.sections), "")
    return f"{first} and {others} more" if others > 0 else first


def _near(change: Change) -> str:
    """`The rate is […] per kilowatt`."""
    before = " ".join(change.before.split(" ")[-_NEAR_WORDS - 1 :]).lstrip("… ")
    after = " ".join(change.after.split(" ")[: _NEAR_WORDS + 1]).rstrip("… ")
    if not (change.old or change.new):
        return (before + after).strip()
    return f"{before}[…]{after}" if before or after else ""


def _figure_row(entry: Entry) -> tuple[str, ...]:
    change, figure = entry.change, entry.change.figure
    assert figure
    return (
        *(str(entry.number), section_text(entry), change.kind.caption, named_subject(change), change.old),
        *(change.new, figure.unit_text, figure.difference_text, figure.percent_text, entry.remark),
    )


def _example_row(entry: Entry) -> tuple[str, ...]:
    change = entry.change
    percent = change.figure.percent_text if change.figure else ""
    return str(entry.number), change.section, change.where, change.old, change.new, percent, entry.remark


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
