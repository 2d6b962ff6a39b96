"""The calculation engine: exact numbers, units, expressions, tables and calendars. It does no I/O.

An expression is parsed (`syntax`), then compiled once (`compiler`) to a `Term` whose units are checked.
A term runs on plain fractions in base units, and is also what `typeset` prints.
"""
