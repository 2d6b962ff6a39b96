"""Words and formulas pasted from Word."""

import pytest

CLEAN = """\
## Rates {#rates}

1. First, at {{ x }}.
   - Inner

> A {{ define("Peak") }} note.[^1]

| a | b |
|---|---|
| 1 | 2 |

[^1]: Below.
"""
YAML = "values: {x: {formula: '3 kW - 1 kW'}}"


@pytest.mark.parametrize(
    ("typed", "pasted"),
    [
        ("## ", "##\u00a0"),
        ("## ", "\u200b##\u2003"),
        ("1. ", "1.\u00a0"),
        ("   - ", "\u00a0\u00a0\u00a0-\u00a0"),
        ("> ", ">\u202f"),
        ("\n\n", "\n\u00a0\n"),
        ("{{ x }}", "{{\u00a0x\u200b }}"),
        ('"Peak"', "“Peak”"),
        ("|---|---|", "|\u00a0—-|–-|"),
        ("]: ", "]:\u00a0"),
        ("3 kW - 1", "3\u00a0kW – 1"),
    ],
)
def test_what_only_looks_like_markup_is_read_as_it(lab, typed, pasted):
    clean = lab.write(YAML, CLEAN).book.document.blocks
    assert typed in CLEAN + YAML
    lab.write(
        files={"a.yaml": YAML.replace(typed, pasted), "a.md": "# Rates\n\n" + CLEAN.replace(typed, pasted)}
    )
    assert (lab.codes, lab.book.document.blocks) == ([], clean)


def test_the_words_keep_their_own_spaces_and_quotes(lab):
    assert (
        lab.write(md='“Ten\u00a0kW” {{ "a\u00a0“b”" }}').book.document.blocks[1].content[0].text
        == "“Ten\u00a0kW” "
    )
    assert lab.book.document.blocks[1].content[1].text == "a\u00a0“b”"


def test_a_no_break_space_that_spoils_yaml_is_pointed_at(lab):
    finding = lab.write("values:\n  y: 1 kW\n  x:\u00a05 kW\n").finding
    assert (finding.origin.line, finding.origin.column, "no-break" in finding.help) == (3, 5, True)


@pytest.mark.parametrize("words", ["•\tOne\n•\tTwo", "##Rates"])
def test_markup_that_is_not_read_is_one_warning(lab, words):
    assert (lab.write(md=words).finding.code, lab.finding.severity) == ("unread-markup", "warning")
