"""Work out from their labels which headings and list items stand under which."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ratebook.read.structure.labels import Reading, readings

_LONGEST_SKIP = 3
_LOOK_AHEAD = 40

Ahead = Sequence[Sequence[Reading]]  # the readings of each label to come


@dataclass(eq=False)
class Node:
    """A heading or list item."""

    index: int  # among the blocks
    label: str
    headlike: bool
    hint: int = 0  # the depth that the reader saw, if any
    after_prose: bool = False  # body text stands between it and the node before
    reading: Reading | None = None
    parent: Node | None = None
    run: list[Node] = field(default_factory=list)  # it and its siblings in the same series


def nest(nodes: Sequence[Node]) -> None:
    """Give each node of one schedule its reading, parent and run."""
    path: list[Node] = []
    upcoming = [node for node in reversed(nodes) if _is_counted(node)]
    for node in nodes:
        if upcoming and upcoming[-1] is node:
            upcoming.pop()
        ahead = [readings(later.label) for later in upcoming[:-_LOOK_AHEAD:-1]] or [()]
        depth, continues = (
            _place(node, path, ahead) if _is_counted(node) else _place_plain(node, path, ahead[0])
        )
        node.parent = path[depth - 1] if depth else None
        node.run = path[depth].run if continues else []
        node.run.append(node)
        path[depth:] = [node]


def _is_counted(node: Node) -> bool:
    return any(reading.number or reading.parents for reading in readings(node.label))


def _follows(reading: Reading, node: Node, step: int = 1) -> bool:
    last = node.reading
    return last is not None and reading == last._replace(number=last.number + step)


def _place(node: Node, path: list[Node], ahead: Ahead) -> tuple[int, bool]:
    """How many open nodes stay above this one, and whether it continues the run that stood there."""
    options = readings(node.label)
    if options[0].parents:
        node.reading = options[0]
        return _place_decimal(options[0], path)
    first = next((reading for reading in options if reading.number == 1), None)
    # After (h), an (i) is a letter unless (ii) comes next.
    if first is None or first._replace(number=2) not in ahead[0]:
        depth = _continued(node, path, steps=(1,))
        if depth is not None:
            return depth, True
    if first:
        node.reading = first
        return _depth_of_new_list(node, first, path, ahead), False
    for steps in ((0, *range(2, _LONGEST_SKIP + 2)), range(-1000, 1000)):
        depth = _continued(node, path, steps)
        if depth is not None:
            return depth, True
    node.reading = min(options, key=lambda reading: reading.number)
    return _depth_of_new_list(node, node.reading, path, ahead), False


def _continued(node: Node, path: list[Node], steps: Sequence[int]) -> int | None:
    """The depth of the open run that the node goes on with: the innermost, and one of its own kind first."""
    fits = [
        (path[depth].headlike == node.headlike, depth, reading)
        for depth in range(len(path))
        for reading in readings(node.label)
        if (last := path[depth].reading)
        and last.series == reading.series
        and reading.number - last.number in steps
    ]
    if not fits:
        return None
    _, depth, node.reading = max(fits)
    return depth


def _place_decimal(reading: Reading, path: list[Node]) -> tuple[int, bool]:
    depth = 0
    for index, above in enumerate(path):
        last = above.reading
        if last and last.series == reading.series:
            return index, last.parents == reading.parents
        if last and (*last.parents, last.number) == reading.parents[: len(last.parents) + 1]:
            is_figure = last.parents or "1" in last.series
            depth = index + 1 if last.parents or (is_figure and not depth) else depth
    if not depth:  # its parent is missing, as in an excerpt, or is numbered some other way
        while depth < len(path) and path[depth].headlike and not _is_decimal(path[depth]):
            depth += 1
    return depth, False


def _is_decimal(node: Node) -> bool:
    return node.reading is not None and (bool(node.reading.parents) or node.reading.series == "1")


def _depth_of_new_list(node: Node, reading: Reading, path: list[Node], ahead: Ahead) -> int:
    if reading.series[0].isalpha() and " " in reading.series:  # SECTION I. stands under nothing but a PART
        outer = [n for n in path[:1] if n.reading and " " in n.reading.series]
        return sum(n.reading is not None and n.reading.series != reading.series for n in outer)
    depth = len(path)
    while depth and not _is_counted(path[depth - 1]) and not path[depth - 1].headlike:
        depth -= 1  # bullets hold no numbered lists
    for index in reversed(range(depth)):
        above = path[index]
        if above.reading and above.reading.series == reading.series and above.headlike == node.headlike:
            starts_again = index == depth - 1 or node.headlike or node.after_prose
            return index if starts_again and not _resumes(above, reading, ahead) else depth
    return depth


def _resumes(outer: Node, inner: Reading, ahead: Ahead) -> bool:
    """Does the outer run go on once the inner list, which counts the same way, has ended?"""
    for options in ahead:
        following = inner._replace(number=inner.number + 1)
        if following in options:
            inner = following
        elif any(option.series == inner.series for option in options):
            return any(_follows(option, outer) for option in options)
    return False


def _place_plain(node: Node, path: list[Node], ahead: Sequence[Reading]) -> tuple[int, bool]:
    """Place a bullet or a heading without a label."""
    depth = len(path)
    while depth:
        above = path[depth - 1]
        if not _is_counted(above):
            # A line that is only bold stands under one that is styled as a heading.
            outranks = not above.hint or (above.hint >= node.hint and bool(node.hint or not node.headlike))
            closes = outranks if above.headlike == node.headlike else node.headlike
        elif node.headlike and node.hint and not above.headlike:
            closes = True
        elif any(_follows(reading, n) for reading in ahead for n in path[depth - 1 :]):
            closes = False  # its run goes on afterwards
        elif node.headlike:
            closes = not above.headlike or 0 < node.hint <= above.hint
        else:
            closes = not above.headlike and node.after_prose
        if not closes:
            break
        depth -= 1
    return depth, False
