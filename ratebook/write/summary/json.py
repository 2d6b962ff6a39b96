"""The summary for programs. Numbers are decimal strings, so that none loses a digit."""

import json
from fractions import Fraction

from ratebook.notation.figures import decimal_text
from ratebook.redline import Entry, FigureChange, Summary


def summary_json(summary: Summary) -> bytes:
    data = {
        "old": summary.old,
        "new": summary.new,
        "summary": {"changes": len(summary.entries), **{str(kind): n for kind, n in summary.counts.items()}},
        "warnings": summary.warnings,
        "notes": summary.notes,
        "changes": [_entry(entry) for entry in summary.entries],
    }
    return (json.dumps(data, indent=2, ensure_ascii=False) + "\n").encode(errors="replace")


def _entry(entry: Entry) -> dict[str, object]:
    change = entry.change
    always = {"kind": change.kind, "section": change.section, "old": change.old, "new": change.new}
    where_they_apply = {
        "sections": entry.sections if entry.count > 1 else None,
        "heading": change.heading,
        "where": change.where,
        "before": change.before,
        "after": change.after,
        "detail": change.detail,
        **(_figure(change.figure) if change.figure else {}),
        "cause": entry.cause,
        "follows_from": entry.follows_from,
        "parts": [{"section": part.section, "old": part.old, "new": part.new} for part in entry.parts],
    }
    given = {key: value for key, value in where_they_apply.items() if value}
    return {"number": entry.number, **always, "count": entry.count, **given}


def _figure(figure: FigureChange) -> dict[str, object]:
    def decimal(value: Fraction | None, places: int = figure.places) -> str:
        return "" if value is None else decimal_text(value, places)

    return {
        "name": figure.name,
        "old_value": decimal(figure.old),
        "new_value": decimal(figure.new),
        "unit": figure.unit,
        "old_unit": figure.old_unit,
        "difference": decimal(figure.difference),
        "percent": decimal(figure.percent, 2),
    }
