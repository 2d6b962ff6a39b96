"""The summary for a pull request or a job summary."""

import re

from ratebook.redline import Summary
from ratebook.write.summary.tables import listings

# What could start markup, a link, a mention or mathematics. An underscore inside a word starts nothing.
_ACTIVE = re.compile(r"[\\`*\[\]<>|~$#@&!]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.")


def summary_markdown(summary: Summary) -> bytes:
    lines = [
        f"# Changes from {_escaped(summary.old)} to {_escaped(summary.new)}",
        "",
        _escaped(summary.headline),
        "",
    ]
    for warning in summary.warnings:
        lines += [f"> **Warning:** {_escaped(warning)}", ""]
    for note in summary.notes:
        lines += [f"Note: {_escaped(note)}", ""]
    for listing in listings(summary):
        rule = ["--:" if index in listing.numeric else "---" for index in range(len(listing.heads))]
        rows = [listing.heads, rule, *([_escaped(text) for text in row] for row in listing.rows)]
        lines += [f"## {listing.title}", "", *(f"| {' | '.join(row)} |" for row in rows), ""]
    return "\n".join(lines).encode(errors="replace")


def _escaped(text: str) -> str:
    return _ACTIVE.sub(r"\\\g<0>", " ".join(text.split()))
