"""A project of two small cycles, for the tests of `build` and `serve`."""

_VALUES = """\
code: FIRM
values:
  monthly: {0} $/kW/mo
  yearly: {{value: {1} $/kW/yr, formula: monthly * 12 mo/yr}}
"""

FILES = {
    "sources/old/cycle.yaml": 'format: 1\ntitle: Harbour rates\nsuffix: "1"\ndocuments: [firm]\n',
    "sources/old/firm.md": "# Firm Service\n\n## Rates\n\nThe rate is {{ monthly }}, or {{ yearly }}.\n",
    "sources/old/firm.yaml": _VALUES.format("1.298", "15.576"),
    "sources/new/cycle.yaml": "format: 1\ntitle: Harbour rates\nsuffix: 2\nsupersedes: old\nbased_on: old\n",
    "sources/new/firm.md": (
        "# Firm Service\n\n## Rates\n\nThe rate is {{ monthly }}, or {{ yearly }}.\n\n"
        "It applies to reserved capacity.\n"
    ),
    "sources/new/firm.yaml": _VALUES.format("1.540", "18.480"),
}


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))
