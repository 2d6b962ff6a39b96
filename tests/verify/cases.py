"""Made-up rate schedules with known edits, and redlines of them that may lie in known ways."""

import random
import re
from dataclasses import dataclass, field, replace

NOUNS = str.split(
    """tariff feeder substation meter capacity surcharge reservation deficiency affiliate interconnection
    voltage transformer invoice allocation curtailment efficiency facility obligation nomination
    classification reconciliation threshold certificate offset firming kilowatt utility cooperative
    irrigation payment"""
)
VERBS = str.split(
    """applies offsets fulfils reflects qualifies supersedes justifies specifies aggregates pays"""
)
ADJECTIVES = str.split(
    """off-peak firm short-term sufficient official quarterly non-federal flexible eligible"""
)
JOINTS = ["of the", "under each", "for any", "by the", "and the", "or a", "in the Customer’s"]
NAMES = str.split(
    """January February March April May June July August September October November December Alder Birch
    Cedar Dogwood Elm Fir Ginkgo Hazel Juniper Larch Maple Oak Pine Quince Rowan Spruce Teak Willow
    Yew"""
)
HEADS = ["Peak", "Off-Peak", "Demand charge per kilowatt", "Energy ($/MWh)", "Credit", "Winter rate"]

SAME, OUT, IN = "same", "out", "in"


@dataclass
class Run:
    text: str
    mark: str = SAME
    underlined: bool = False  # in the versions too
    note: list["Run"] | None = None


@dataclass
class Text:
    runs: list[Run]
    kind: str = "p"  # or h, or item
    label: str = ""


@dataclass
class Grid:
    rows: list[list[list[Run]]]  # the first is the head


@dataclass
class Lie:
    how: str  # hide, omit or misquote
    old: str
    new: str


@dataclass
class Case:
    honest: list = field(default_factory=list)
    tampered: list = field(default_factory=list)
    lies: list[Lie] = field(default_factory=list)

    @property
    def old(self):
        return version(self.honest, without=IN)

    @property
    def new(self):
        return version(self.honest, without=OUT)


def version(blocks, *, without):
    def side(runs):
        kept = (run for run in runs if run.mark != without)
        return [replace(run, mark=SAME, note=run.note and side(run.note)) for run in kept]

    result = []
    for block in blocks:
        if isinstance(block, Grid):
            rows = [[side(cell) for cell in row] for row in block.rows]
            result.append(Grid([row for row in rows if any(row)]))
        elif runs := side(block.runs):
            result.append(replace(block, runs=runs))
    return result


def make_case(seed, *, sections=6, lies=6, notes=True, underlines=True):
    return _Author(seed, notes, underlines).case(sections, lies)


class _Author:
    def __init__(self, seed, notes, underlines):
        self.random = random.Random(seed)
        self.notes, self.underlines = notes, underlines and self.random.random() < 0.5
        self.spaced = self.random.random() < 0.3  # a space between struck and inserted text
        self.edits = []  # each is the list that holds it, its runs, and the section that it is in
        self.section = 0

    def case(self, sections, lies):
        blocks = []
        for self.section in range(1, sections + 1):
            title = f"{self.pick(ADJECTIVES)} {self.pick(NOUNS)} {self.pick(NOUNS)}".title()
            blocks.append(Text([Run(title, underlined=self.underlines)], "h", f"{self.section}."))
            blocks += [self.paragraph() for _ in range(self.random.randint(1, 3))]
            if self.chance(0.4):
                blocks += [
                    replace(self.paragraph(1, whole=False), kind="item", label=f"({n})") for n in "abc"
                ]
            if self.chance(0.6):
                blocks += [self.table(), self.paragraph(1, whole=False)]
        case = Case(_copied(blocks))
        by_section = {section: edit for *edit, section in self.random.sample(self.edits, len(self.edits))}
        case.lies = [self.lie(*edit) for edit in list(by_section.values())[:lies]]
        case.tampered = _copied(blocks)
        return case

    def lie(self, runs, old, new):
        struck = [run for run in runs if run.mark == OUT]
        how = self.pick(["hide", "omit", "misquote"] if len(struck) == 1 and new else ["hide", "omit"])
        if how == "misquote":
            struck[0].text = re.sub(r"\w", lambda first: first[0] * 2, struck[0].text, count=1)
        for run in runs if how != "misquote" else ():
            run.text = "" if run.mark == (OUT if how == "hide" else IN) else run.text
            run.mark = SAME
        return Lie(how, old.strip(), new.strip())

    def pick(self, choices):
        return self.random.choice(choices)

    def chance(self, share):
        return self.random.random() < share

    def figure(self):
        number = self.random.uniform(1, 99)
        forms = [
            f"{number:.2f}",
            f"${number:.3f}",
            f"{number:.1f}%",
            f"(${number * 900:,.0f})",
            f"-{number:.2f}",
        ]
        return self.pick(forms)

    def change(self, old, new):
        if not (old and new):
            runs = [Run(old or new, OUT if old else IN)]
        elif old[:3] == new[:3] and not old[0].isalpha() and old[3:] and new[3:]:
            runs = [Run(old[:3]), Run(old[3:], OUT), Run(new[3:], IN)]
        else:
            runs = [Run(old, OUT), Run(new, IN)][:: self.pick([1, 1, 1, -1])]
            if self.spaced:
                runs.insert(1, Run(" "))
        self.edits.append((runs, old, new, self.section))
        return runs

    def maybe_changed(self, make, share):
        old, new = make(), make()
        if old[-1].isdigit() and "." in old[:4] and self.chance(0.3):
            new = old[:-1] + str((int(old[-1]) + 3) % 10)
        return self.change(old, new) if old != new and self.chance(share) else [Run(old)]

    def sentence(self, share=0.12):
        runs = [Run(f"The {self.pick(ADJECTIVES)} ")]
        for _ in range(self.random.randint(1, 3)):
            runs += [*self.maybe_changed(lambda: self.pick(NOUNS), share), Run(f" {self.pick(JOINTS)} ")]
        runs.append(Run(f"{self.pick(NOUNS)} "))
        if self.chance(share):
            runs += self.change(*self.pick([("never ", ""), ("", "never ")]))
        runs += [Run(f"{self.pick(VERBS)} "), *self.maybe_changed(self.figure, 3 * share), Run(" per ")]
        return [
            *runs,
            Run(self.pick(NOUNS), underlined=self.underlines and share and self.chance(0.1)),
            Run("."),
        ]

    def plain_sentence(self):
        return "".join(run.text for run in self.sentence(0))

    def paragraph(self, most=4, whole=True):
        if whole and self.chance(0.1):
            text = f"{self.plain_sentence()} {self.plain_sentence()}"
            return Text(self.change(*self.pick([(text, ""), ("", text)])))
        runs = self.sentence()
        for _ in range(self.random.randint(1, most) - 1):
            if self.notes and self.chance(0.1):
                runs.append(Run("", note=self.sentence()))
            runs += [Run(" "), *self.sentence()]
        if self.chance(0.1):
            runs += self.change("", f" {self.plain_sentence()}")
        return Text(runs)

    def table(self):
        heads = self.random.sample(HEADS, self.random.randint(1, 4))
        wordy = self.chance(0.3)
        rows = [[[Run(text)] for text in ("Item", *heads)]]
        for name in self.random.sample(NAMES, self.pick([3, 5, 12, 28])):
            if wordy and self.chance(0.5):
                name += f" {self.pick(NOUNS)} {self.pick(JOINTS)} {self.pick(ADJECTIVES)} {self.pick(NOUNS)}"
            if self.chance(0.08):
                mark, texts = self.pick([OUT, IN]), [name, *(self.figure() for _ in heads)]
                runs = [Run(text, mark) for text in texts]
                words = " ".join(texts)
                self.edits.append((runs, words * (mark == OUT), words * (mark == IN), self.section))
                rows.append([[run] for run in runs])
            else:
                blank = self.random.randrange(12 * len(heads)) if heads[1:] else -1
                cells = (
                    [] if n == blank else self.maybe_changed(self.figure, 0.3) for n in range(len(heads))
                )
                rows.append([[Run(name)], *cells])
        return Grid(rows)


def _copied(blocks):
    def copy(runs):
        return [replace(run, note=run.note and copy(run.note)) for run in runs if run.text or run.note]

    result = []
    for block in blocks:
        if isinstance(block, Grid):
            rows = [[copy(cell) for cell in row] for row in block.rows]
            result.append(Grid([row for row in rows if any(row)]))
        elif runs := copy(block.runs):
            result.append(replace(block, runs=runs))
    return result


def misjudged(report, lies):
    """What a report gets wrong: lies that it misses or repeats, and errors that are no lie."""
    errors = [finding for finding in report.findings if finding.severity == "error"]

    def concerns(finding, lie):
        shown = "".join(f"{finding.expected}|{finding.found}".split()).replace("-", "")
        texts = ("".join(text.split()).replace("’", "'").replace("-", "") for text in (lie.old, lie.new))
        return any(text and (text[-25:] in shown or text[:25] in shown) for text in texts)

    missed = [f"missed: {lie}" for lie in lies if not any(concerns(finding, lie) for finding in errors)]
    false = [
        f"page {f.origin.page}: {f.message}" for f in errors if not any(concerns(f, lie) for lie in lies)
    ]
    return missed + false + (["repeated"] if not false and len(errors) > 2 * len(lies) else [])
