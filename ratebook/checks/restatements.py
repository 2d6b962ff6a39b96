"""A number in words that differs from the figure that restates it: `forty dollars ($50.00)`."""

from collections.abc import Iterator, Sequence

from ratebook.document import Block
from ratebook.findings import Finding, Severity
from ratebook.inference.places import around, locate, passages
from ratebook.notation.restatements import find_restatements


def check_restatements(blocks: Sequence[Block]) -> Iterator[Finding]:
    for paragraph, _, text in passages(blocks):
        for found in find_restatements(text):
            if found.agrees:
                continue
            figure = text[found.figure.start : found.figure.stop]
            yield Finding(
                "words-differ-from-figure",
                f"the words say “{found.words}”, but the figure is {figure}",
                locate(paragraph, found.start, found.stop),
                Severity.WARNING,
                expected=found.words,
                found=figure,
                context=around(text, found.start, found.stop),
                help="make them agree: where they differ, the words usually prevail in law",
            )
