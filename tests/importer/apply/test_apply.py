import io
from textwrap import dedent

import openpyxl
import pytest

import ratebook
from tests.importer.apply.counsel import Counsel
from tests.support import run

YAML = """\
# Approved by the board.
values:
  fee: $40.00   # per visit
  deposit: {value: '$150'}
  twice: {formula: 2 * deposit}
tables:
  energy:
    file: energy.csv
    key: season
    columns: {season: {heading: Season}, rate: {heading: Rate, unit: cents/kWh}}
  meters:
    title: Meter charges
    rows:
      - [size, charge]
      - [Small, $3.10]
      - [Large, $9.20]
    columns: {size: {}, charge: $}
"""
WORDS = """\
## Fees

A visit costs {{ fee }}, which is *due at once*
and is never refunded.[^1] <!-- ask finance -->

The deposit is {{ deposit }}, and at most {{ twice }}.

## Terms

Service ends on these events:

1. The customer moves.
2. The bill is unpaid:
   1. after notice; and
   2. after a hearing.
3. The meter is removed.

A deposit of {{ deposit }} is returned as {{ ref(fees) }} says.

## Energy

{{ table(energy) }}

{{ table(meters) }}

| Zone | Name |
|---|---|
| 1 | North |
| 2 | |

[^1]: Except by order.
"""
CSV = "season,rate\r\nSummer,8.15\r\nWinter,6.92\r\nSpring,5.01\r\n"


@pytest.fixture
def counsel(lab):
    lab.write(YAML, WORDS, files={"energy.csv": CSV})
    return Counsel(lab.name, lab.sources)


def source(counsel, name="a.md"):
    return (counsel.sources / counsel.cycle / name).read_bytes().decode().removeprefix("# Rates\n\n")


def errors(applied):
    return [finding for finding in applied.report.findings if finding.severity == "error"]


def test_without_edits_nothing_is_written(counsel):
    applied = counsel.apply()
    assert (applied.files, applied.diff, applied.report.findings) == ((), "", ())


@pytest.mark.parametrize("tracked", [False, True])
@pytest.mark.parametrize(
    ("old", "new", "was", "now"),
    [
        ("visit costs", "call-out costs about", "visit costs {{", "call-out costs about {{"),
        ("at once", "within a week", "*due at once*", "*due within a week*"),
        ("never refunded", "kept for 2 * 3 {days}", "never refunded", "kept for 2 \\* 3 \\{days}"),
        (", and at most $300", "", ", and at most {{ twice }}", ""),
        ("The customer moves", "The customer dies", "customer moves", "customer dies"),
        ("North", "North | East", "North", "North \\| East"),
        ("Energy", "Energy Rates", "## Energy", "## Energy Rates"),
        ("Fees", "Charges", "## Fees", "## Charges {#fees}"),
    ],
)
def test_only_the_edited_words_change(counsel, old, new, was, now, tracked):
    applied = counsel.retype(old, new, tracked=tracked).apply()
    assert (applied.report.findings, source(counsel)) == ((), WORDS.replace(was, now))


def test_a_token_moves_with_its_words(counsel):
    counsel.retype(
        "The deposit is $150, and at most $300.", "At most $300 is held, though $150 is usual."
    ).apply()
    assert "At most {{ twice }} is held, though {{ deposit }} is usual.\n" in source(counsel)


def test_a_paragraph_that_is_split_keeps_its_tokens(counsel):
    counsel.retype(", and at most $300.", ".").insert("It is at most $300.", after="The deposit is")
    assert counsel.apply().report.findings == ()
    assert "The deposit is {{ deposit }}.\n\nIt is at most {{ twice }}.\n\n## Terms" in source(counsel)


def test_bold_is_carried_over(counsel):
    counsel.paragraph("Service ends").runs[0].bold = True
    assert counsel.apply().report.findings == ()
    assert source(counsel) == WORDS.replace(
        "Service ends on these events:", "**Service ends on these events:**"
    )


def test_a_stated_figure_changes_in_its_own_file(counsel):
    applied = counsel.retype("$40.00", "$45.50").retype("6.92", "7.125").retype("$9.20", "$1,009.20").apply()
    assert (applied.report.findings, source(counsel)) == ((), WORDS)
    assert source(counsel, "a.yaml") == YAML.replace("40.00", "45.50").replace("$9.20", '"$1,009.20"')
    assert source(counsel, "energy.csv") == CSV.replace("6.92", "7.125")
    assert "-  fee: $40.00   # per visit\n+  fee: $45.50   # per visit\n" in applied.diff


def test_words_of_a_table_change_in_its_files(counsel):
    counsel.retype("Meter charges", "Meters: monthly").retype("Winter", "Winter, late")
    counsel.file.tables[2].cell(2, 1).paragraphs[0].add_run("South")
    assert counsel.apply().report.findings == ()
    assert source(counsel, "a.yaml") == YAML.replace("Meter charges", '"Meters: monthly"')
    assert source(counsel, "energy.csv") == CSV.replace("Winter", '"Winter, late"')
    assert source(counsel) == WORDS.replace("| 2 | |", "| 2 | South |")


@pytest.mark.parametrize(
    ("old", "new", "line", "advice"),
    [
        ("$300", "$310", 8, "`a.twice` is computed"),
        ("$150", "$160", 8, "prints in 2 places, and was edited in 1"),
        ("section I", "section III", 20, "this is a reference"),
        ("$40.00", "nothing", 5, "`a.fee` prints here"),
    ],
)
def test_what_is_not_guessed_at(counsel, old, new, line, advice):
    applied = counsel.retype(old, new).retype("Service ends", "Service stops").apply()
    (finding,) = applied.report.findings
    assert (finding.code, finding.origin.line) == ("edit-not-applied", line) and advice in finding.help
    assert (source(counsel), source(counsel, "a.yaml")) == (
        WORDS.replace("Service ends", "Service stops"),
        YAML,
    )


def test_a_figure_edited_in_all_its_places_and_what_follows_it(counsel):
    applied = counsel.retype("$150", "$160").retype("$150", "$160").apply()
    assert source(counsel, "a.yaml") == YAML.replace("150", "160")
    (finding,) = applied.report.findings
    assert (finding.expected, finding.found) == ("$300", "$320") and "follows" in finding.help


def test_a_workbook_is_never_written(lab):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in (["season", "rate"], ["Summer", 8.15]):
        book.active.append(row)
    book.save(data)
    lab.write(YAML.replace(".csv", ".xlsx"), WORDS, files={"energy.xlsx": data.getvalue()})
    applied = Counsel(lab.name, lab.sources).retype("8.15", "8.25").apply()
    (finding,) = errors(applied)
    assert applied.files == () and finding.origin.file.endswith("energy.xlsx") and "workbook" in finding.help


def test_items_come_go_and_move(counsel):
    counsel.insert("The lease ends.", after="The customer moves").delete("after notice")
    assert not errors(counsel.move("The meter is removed", after="Service ends").apply())
    assert dedent("""\
        events:

        1. The meter is removed.

        1. The customer moves.
        1. The lease ends.
        2. The bill is unpaid:
           1. after a hearing.

        A deposit""") in source(counsel)


def test_a_new_section_renumbers_those_after_it(counsel):
    counsel.insert("Scope", after="The deposit is", like="Terms").insert(
        "It is wide.", after="Scope", like="A visit"
    )
    applied = counsel.apply()
    assert source(counsel) == WORDS.replace("## Terms", "## Scope\n\nIt is wide.\n\n## Terms")
    assert [finding.code for finding in applied.report.findings] == ["labels-regenerated"]


def test_a_deleted_paragraph_takes_its_note_and_a_cited_section_stays(counsel):
    applied = counsel.delete("Fees", "A visit costs").apply()
    assert "[^1]" not in source(counsel) and source(counsel).startswith("## Fees\n\nThe deposit is")
    assert any("there is no section" in finding.help for finding in errors(applied))


def test_rows_come_go_and_move(counsel):
    counsel.add_row("Fall, early", "−1.50", after="Winter").add_row("Medium", "$5.00", after="Small")
    counsel.add_row("3", "West", after="North").row("Spring").addnext(counsel.row("Summer"))
    counsel.row("Large").getparent().remove(counsel.row("Large"))
    assert counsel.apply().report.findings == ()
    assert source(counsel, "energy.csv") == (
        'season,rate\r\nWinter,6.92\r\n"Fall, early",-1.50\r\nSpring,5.01\r\nSummer,8.15\r\n'
    )
    assert source(counsel, "a.yaml") == YAML.replace("[Large, $9.20]", "[Medium, $5.00]")
    assert source(counsel) == WORDS.replace("North |\n", "North |\n| 3 | West |\n")


def test_newer_edits_of_the_sources_are_never_undone(counsel, lab):
    newer = WORDS.replace("customer moves", "customer leaves").replace("these events", "such events")
    newer = newer.replace("3. The meter is removed.\n", "").replace("## Energy", "Added since.\n\n## Energy")
    lab.write(YAML.replace("40.00", "41.00"), newer, files={"energy.csv": CSV})
    applied = counsel.retype("Service ends", "Service stops").retype("a hearing", "two hearings").apply()
    assert source(counsel) == newer.replace("a hearing", "two hearings") and "41.00" in source(
        counsel, "a.yaml"
    )
    assert {(finding.code, finding.origin.line) for finding in errors(applied)} == {("edit-clashes", 12)}
    assert sum(finding.code == "sources-are-newer" for finding in applied.report.findings) == 4


@pytest.mark.parametrize("in_word", ["deleted", "edited"])
def test_deleting_what_the_other_side_edited_is_a_clash(counsel, lab, in_word):
    line = "3. The meter is removed.\n"
    newer = WORDS.replace(line, "3. The meter is stolen.\n" if in_word == "deleted" else "")
    lab.write(YAML, newer, files={"energy.csv": CSV})
    edited = counsel.delete("is removed") if in_word == "deleted" else counsel.retype("removed", "sold")
    assert ([f.code for f in edited.apply().report.findings], source(counsel)) == (["edit-clashes"], newer)


def test_a_paragraph_moved_in_the_sources_stays_there(counsel, lab):
    line = "The deposit is {{ deposit }}, and at most {{ twice }}.\n\n"
    lab.write(
        YAML, WORDS.replace(line, "").replace("## Energy", line + "## Energy"), files={"energy.csv": CSV}
    )
    applied = counsel.apply()
    assert applied.files == () and applied.report.passed()


def test_an_inherited_file_is_copied_first(lab):
    lab.write(YAML, WORDS, name="base", files={"energy.csv": CSV}).write(YAML, WORDS, based_on="base")
    counsel = Counsel("now", lab.sources)
    assert counsel.retype("8.15", "8.40").apply().files == (lab.sources / "now/energy.csv",)
    assert (lab.sources / "base/energy.csv").read_bytes() == CSV.encode()
    assert source(counsel, "energy.csv") == CSV.replace("8.15", "8.40")


def test_comments_a_dry_run_and_the_exit_status(counsel):
    counsel.retype("visit", "call").file.add_comment(counsel.paragraph("North").runs, "Which?", author="Lee")
    counsel.file.save(counsel.path)
    done = run("apply", "now", counsel.path, "--dry-run", cwd=counsel.sources.parent)
    assert done.returncode == 1 and source(counsel) == WORDS
    assert "+A call costs {{ fee }}" in done.stdout and "Lee comments on “North”: “Which?”" in done.stdout


def test_a_locked_cycle_is_refused_and_so_is_a_change_to_one(counsel, lab):
    lab.write(YAML, WORDS, name="next", based_on="now")
    assert ratebook.lock("next", sources=lab.sources).report.passed()
    with pytest.raises(ratebook.InputError, match=r"next is locked and takes energy\.csv from now"):
        counsel.retype("8.15", "8.40").apply()
    assert ratebook.lock("now", sources=lab.sources).report.passed()
    with pytest.raises(ratebook.InputError, match="now is locked"):
        counsel.apply()
    assert source(counsel, "energy.csv") == CSV
