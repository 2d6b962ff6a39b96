"""The blocks of a story, the rows of a table and the cells of a row, in or out of content controls."""

from collections.abc import Iterator, Sequence

from ratebook.ooxml.building import qualified
from ratebook.ooxml.markup import Element

_MEMBERS = frozenset(map(qualified, ("w:p", "w:tbl", "w:tr", "w:tc")))
_WRAPPERS = frozenset(map(qualified, ("w:sdt", "w:sdtContent", "w:customXml")))
_LEADING = frozenset(
    map(qualified, ("w:tcPr", "w:trPr", "w:tblPrEx", "w:tblPr", "w:tblGrid", "w:customXmlPr"))
)

Pair = tuple[Element | None, Element | None]  # a member of the old version, of the new, or of both


def members(parent: Element) -> list[Element]:
    found = []
    for element in parent:
        if element.tag in _MEMBERS:
            found.append(element)
        elif element.tag in _WRAPPERS:
            found += members(element)
    return found


def wrappers(member: Element) -> list[Element]:
    """The content controls around a member, outermost first."""
    found = []
    parent = member.getparent()
    while parent is not None and parent.tag in _WRAPPERS:
        found.append(parent)
        parent = parent.getparent()
    return found[::-1]


def controls_of_one_version(order: Sequence[Pair], side: int) -> list[Element]:
    """The content controls of that side that hold nothing of the other's, outermost first."""
    shared = {wrapper for pair in order if None not in pair for wrapper in _around(pair[side])}
    return [*dict.fromkeys(w for pair in order for w in _around(pair[side]) if w not in shared)]


def place_deleted(parent: Element, order: Sequence[Pair]) -> None:
    """Move each member that only the old version has into the new `parent`, at its place in `order`."""
    going = set(controls_of_one_version(order, 0))
    homes = {
        was: now
        for old, new in order
        if None not in (old, new)
        for was, now in zip(_around(old), _around(new), strict=False)
    }
    moved: list[tuple[Element, Element] | None] = []
    for old, new in order:
        around = _around(old) if new is None else []
        top = next((wrapper for wrapper in around if wrapper in going), old)
        home = next((homes[wrapper] for wrapper in reversed(around) if wrapper in homes), parent)
        moved.append((top, home) if new is None and top is not None else None)
    previous = None
    for (_, new), deleted, following in zip(order, moved, _following(order), strict=True):
        if deleted and deleted[0] is not previous:
            _place(*deleted, parent, previous, following)
        previous = deleted[0] if deleted else new


def _place(
    member: Element, home: Element, parent: Element, previous: Element | None, following: Element | None
) -> None:
    """Between two neighbours, and as nearly inside `home` as that allows."""
    before, after = _around(previous), _around(following)
    if following is not None and (previous is None or (home in after and home not in before)):
        [*after, following][after.index(home) + 1 if home in after else 0].addprevious(member)
    elif previous is not None:
        depth = sum(wrapper in after for wrapper in before)
        [*before, previous][max(depth, before.index(home) + 1 if home in before else 0)].addnext(member)
    else:
        parent.insert(sum(element.tag in _LEADING for element in parent), member)


def _following(order: Sequence[Pair]) -> Iterator[Element | None]:
    """For each place, the first member of the new version from there on."""
    found: list[Element | None] = [None]
    for _, new in reversed(order):
        found.append(found[-1] if new is None else new)
    return reversed(found[1:])


def _around(member: Element | None) -> list[Element]:
    return [] if member is None else wrappers(member)
