"""The differences between two Word files that Word cannot show as tracked changes."""

from collections.abc import Iterator

from ratebook.ooxml.building import find
from ratebook.ooxml.markup import attribute, child, is_on
from ratebook.ooxml.package import Package
from ratebook.ooxml.properties import form

_MOST_NAMED = 5


def untracked_changes(old: Package, new: Package) -> list[str]:
    """Each as a sentence."""
    return [*_bookmarks(old, new), *_links(old, new), *_drawings(old, new), *_settings(old, new)]


def _bookmarks(old: Package, new: Package) -> Iterator[str]:
    # Word's own bookmarks begin with an underscore, and come and go as it updates fields.
    olds, news = (
        [
            found
            for start in find(side.body, "w:bookmarkStart")
            if (found := attribute(start, "name"))[:1] != "_"
        ]
        for side in (old, new)
    )
    for verb, names, others in (("added", news, set(olds)), ("removed", olds, set(news))):
        if only := [found for found in names if found not in others]:
            more = f" and {len(only) - _MOST_NAMED} more" if len(only) > _MOST_NAMED else ""
            yield f"Bookmarks {verb}: {', '.join(only[:_MOST_NAMED])}{more}."


def _links(old: Package, new: Package) -> Iterator[str]:
    """Tracked as the words replaced by themselves, which does not show what changed."""
    olds, news = _addresses(old), _addresses(new)
    for words, addresses in news.items():
        if words in olds and (added := addresses - olds[words]) and (gone := olds[words] - addresses):
            was, now = (", ".join(sorted(side)) for side in (gone, added))
            yield f"The link on “{words}” led to {was}, and now leads to {now}."


def _addresses(package: Package) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for element in find(package.body, "w:hyperlink"):
        if link := package.main.relationship(attribute(element, "id", "r")):
            words = "".join(text.text or "" for text in find(element, "w:t")).strip()
            found.setdefault(words, set()).add(link.target)
    return found


def _drawings(old: Package, new: Package) -> Iterator[str]:
    olds, news = _placings(old), _placings(new)
    if moved := [its_name for its_name, placing in news.items() if olds.get(its_name, placing) != placing]:
        yield f"Moved or resized on the page: {', '.join(moved)}."


def _placings(package: Package) -> dict[str, list[object]]:
    """Where the floating drawings of each name stand, and their sizes, in whole points."""
    found: dict[str, list[object]] = {}
    for anchor in package.body.iter("{*}anchor"):
        lengths = [offset.text or "" for offset in anchor.iterfind("*/{*}posOffset")]
        lengths += [str(side) for extent in anchor.iterfind("{*}extent") for side in extent.values()]
        points = [int(length) // 12_700 for length in lengths if length.removeprefix("-").isdigit()]
        for properties in anchor.iterfind("{*}docPr"):
            found.setdefault(properties.get("name", ""), []).append(points)
    return found


def _settings(old: Package, new: Package) -> Iterator[str]:
    if form(child(old.part("styles"), "w:docDefaults")) != form(child(new.part("styles"), "w:docDefaults")):
        yield "The default font or spacing differs."
    was, now = (is_on(child(side.part("settings"), "w:evenAndOddHeaders")) for side in (old, new))
    if was != now:
        yield f"Even pages {'now' if now else 'no longer'} have headers and footers of their own."
