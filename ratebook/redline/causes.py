"""Between two cycles: which figures were edited, which followed, and what changed without printing."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from ratebook.document import Document, Figure, Span
from ratebook.document.walk import paragraphs
from ratebook.notation.figures import decimal_text, exact_places
from ratebook.redline.addresses import Address, addresses
from ratebook.redline.change import Change, FigureChange, Kind
from ratebook.redline.quantities import kind_of

_ROW_KEY = re.compile(r"\[[^\]]*\]")
_MOST_PLACES = 6


class Causes:
    def __init__(self, old: Document, new: Document) -> None:
        self.old = {figure.name: figure for figure in old.figures}
        self.new = {figure.name: figure for figure in new.figures}

    def explain(self, name: str) -> tuple[str, tuple[str, ...]]:
        """`edited`, `formula` or `follows`; and for the last, the edited figures and formulas behind it."""
        if name not in self.old or name not in self.new:
            return "", ()
        if self.new[name].formula and self._has_new_formula(name):
            return "formula", ()
        roots = self._roots(name)
        return ("follows", roots) if roots else ("edited", ())

    def explain_example(self, figures: Iterable[FigureChange]) -> tuple[str, tuple[str, ...]]:
        """An example prints values without their names, so each is known by its old and new value."""
        roots: dict[str, None] = {}
        for figure in figures:
            candidates = {self._origins(name) for name in self._by_values.get((figure.old, figure.new), ())}
            if len(candidates) == 1:
                roots.update(dict.fromkeys(candidates.pop()))
        return ("follows", tuple(roots)) if roots else ("", ())

    @cached_property
    def _by_values(self) -> dict[tuple[Fraction | None, Fraction | None], list[str]]:
        names: defaultdict[tuple[Fraction | None, Fraction | None], list[str]] = defaultdict(list)
        for name in self.new:
            if name in self.old and self._has_new_value(name):
                names[self.old[name].value, self.new[name].value].append(name)
        return names

    def unmarked(self, marked: Document, shown: set[str]) -> Iterator[Change]:
        """Changed formulas, and changed values other than those `shown` struck and inserted."""
        names = [name for name in self.new if name in self.old]
        formulas = [name for name in names if self._has_new_formula(name)]
        values = [name for name in names if self._has_new_value(name) and name not in shown]
        if not formulas and not values:
            return
        homes = _Homes(marked)
        columns = {
            (_ROW_KEY.sub("", name), _ROW_KEY.sub("", self.new[name].formula)): name
            for name in formulas[::-1]
        }
        for (column, _), name in reversed(columns.items()):
            old, new = _differing_lines(self.old[name].formula, self.new[name].formula)
            yield homes.place(name, Change(Kind.FORMULA, old, new, where=column, detail="in the sources"))
        for name in values:
            yield homes.place(name, _value_change(self.old[name], self.new[name]))

    def _origins(self, name: str) -> tuple[str, ...]:
        return self.explain(name)[1] or (name,)

    def _has_new_formula(self, name: str) -> bool:
        return self.old[name].formula != self.new[name].formula

    def _has_new_value(self, name: str) -> bool:
        old, new = self.old[name], self.new[name]
        return None not in (old.value, new.value) and (old.value, old.unit) != (new.value, new.unit)

    def _is_derived(self, name: str) -> bool:
        """A stated figure follows its formula only if it agrees with it, and moved mostly as that did."""
        new, old = self.new[name], self.old.get(name)
        if not new.inputs or not new.stated:
            return bool(new.inputs)
        if {new.check, (old or new).check} & {"departs", "wrong"}:
            return False
        if (
            old is None
            or old.value is None
            or new.value is None
            or "consistent" not in (old.check, new.check)
        ):
            return True
        return 2 * abs(new.excess - old.excess) < abs(new.value - old.value)

    def _roots(self, name: str) -> tuple[str, ...]:
        roots: list[str] = []
        seen = {name}
        pending = list(self._changed_inputs(name))
        while pending:
            current = pending.pop(0)
            if current in seen:
                continue
            seen.add(current)
            is_new = current not in self.old or self._has_new_formula(current)
            inputs = [] if is_new else list(self._changed_inputs(current))
            pending += inputs
            if is_new or (self._has_new_value(current) and not inputs):
                roots.append(current)
        return tuple(roots)

    def _changed_inputs(self, name: str) -> Iterator[str]:
        """With the formulas that it calls, which have no value but may read one that changed."""
        for used in self.new[name].inputs if self._is_derived(name) else ():
            if used in self.new and (
                used not in self.old or self.new[used].value is None or self._has_new_value(used)
            ):
                yield used


class _Homes:
    """Where each named figure first prints, or else where its schedule begins."""

    def __init__(self, marked: Document) -> None:
        self.addresses = addresses(marked.blocks, new=True)
        self.titles = {block.id: index for index, block in enumerate(marked.blocks) if block.id}
        self.printed: dict[str, int] = {}
        for index, block in enumerate(marked.blocks):
            for piece in (piece for line in paragraphs([block]) for piece in (*line.label, *line.content)):
                if isinstance(piece, Span) and isinstance(piece.meaning, Figure) and piece.mark.in_new:
                    self.printed.setdefault(piece.meaning.name, index)

    def place(self, name: str, change: Change) -> Change:
        index = self.printed.get(name, self.titles.get(name.partition(".")[0]))
        detail = change.detail or ("" if name in self.printed else "not printed")
        section, heading = Address() if index is None else self.addresses.get(index, Address())
        return replace(change, section=section, heading=heading, block=index, detail=detail)


def _differing_lines(old: str, new: str) -> tuple[str, str]:
    """A formula of several steps, without the steps that are the same in both."""
    was, now = (formula.split("; ") if formula else ["(no formula)"] for formula in (old, new))
    if sorted(was) == sorted(now):
        return old, new
    return "; ".join(line for line in was if line not in now), "; ".join(
        line for line in now if line not in was
    )


def _value_change(old: Figure, new: Figure) -> Change:
    was, now = old.value or Fraction(0), new.value or Fraction(0)
    needed = [exact_places(value, _MOST_PLACES) for value in (was, now)]
    places = max(_MOST_PLACES if count is None else count for count in needed)
    figure = FigureChange(was, now, places, new.unit, old.unit if old.unit != new.unit else "", new.name)
    texts = (decimal_text(value, places, grouped=True) for value in (was, now))
    return Change(kind_of(figure), next(texts), next(texts), figure=figure)
