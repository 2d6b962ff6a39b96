"""Cycles on disk and in git, and the guards on what they may read."""

import subprocess

import pytest

from ratebook.commands.check import check
from ratebook.errors import InputError
from ratebook.sources import Project
from tests.cycles import marked
from tests.support import program


def test_a_file_that_is_not_here_is_taken_from_the_base(lab):
    lab.write("values: {fee: $5}", "It costs {{ fee }}.", name="old")
    lab.write("values: {fee: $6}", based_on="old", documents=None)
    (lab.sources / "now/a.md").unlink()
    assert lab.lines == ["It costs $6."]


def test_a_cycle_is_opened_by_its_folder_from_anywhere(lab, tmp_path):
    lab.write(md="Words.")
    assert Project(tmp_path / "elsewhere").open(lab.sources / "now").document == lab.book.document


def test_a_revision_is_read_without_touching_the_work_tree(lab, tmp_path):
    git = [program("git"), "-C", tmp_path, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    lab.write("values: {fee: $5}")
    for arguments in (["init", "-q"], ["add", "."], ["commit", "-qm", "File the rates"]):
        subprocess.run([*git, *arguments], check=True)
    lab.write("values: {fee: $6}")
    project = Project(lab.sources)
    assert [project.open(name).document.figures[0].value for name in ("now@HEAD", "now")] == [5, 6]
    for revision in ("nowhere", "--output=x"):
        with pytest.raises(InputError, match="git cannot read"):
            project.open(f"now@{revision}")


def test_a_misspelt_cycle_and_an_empty_project_cannot_be_processed(lab, tmp_path):
    with pytest.raises(InputError, match="holds no cycle"):
        check(sources=tmp_path)
    with pytest.raises(InputError, match="did you mean `now`"):
        check("nwo", sources=lab.write().sources)


@pytest.mark.parametrize(
    ("settings", "code", "at"),
    [
        ({"format": "2"}, "unsupported-format", "2"),
        ({"efective": "2014-01-01", "effective": None}, "unknown-key", "efective"),
        ({"expires": "2012-01-01"}, "malformed-value", "2012-01-01"),
        ({"time_zone": "America/Los_Angelos"}, "malformed-value", "America/Los_Angelos"),
        ({"based_on": "now"}, "circular-definition", "now"),
        ({"supersedes": "nothing"}, "missing-file", "nothing"),
        ({"uses": "{other: ../now}"}, "missing-file", "../now"),
        ({"documents": "[a, b]"}, "missing-file", "b"),
        ({"documents": "[a, ../a]"}, "malformed-value", "../a"),
    ],
)
def test_faults_in_the_settings(lab, settings, code, at):
    finding = lab.write(**settings).finding
    assert (finding.code, marked(finding)) == (code, at)


def test_an_empty_document_is_not_passed(lab):
    assert lab.write(files={"a.md": "\n"}).finding.message == "`a.md` is empty"


def test_sources_without_a_format_version_are_refused(lab):
    assert "`format`" in lab.write(format=None).finding.message


@pytest.mark.parametrize("path", ["../../secret.csv", "..\\..\\secret.csv", "{secret}", "link.csv"])
def test_a_table_cannot_be_read_from_outside_its_cycle(lab, tmp_path, path):
    secret = tmp_path / "secret.csv"
    secret.write_text("x\nhidden\n")
    lab.write(
        f"tables: {{t: {{file: '{path.format(secret=secret)}', columns: {{x: text}}}}}}", "{{ table(t) }}"
    )
    (lab.sources / "now/link.csv").symlink_to(secret)
    assert "outside the cycle's folder" in lab.finding.message
    assert "hidden" not in repr(lab.book.document)


def test_a_yaml_tag_runs_nothing(lab, tmp_path):
    lab.write(f"code: !!python/object/apply:os.mkdir ['{tmp_path}/made']")
    assert lab.codes == ["malformed-file"]
    assert not (tmp_path / "made").exists()


@pytest.mark.parametrize(
    ("yaml", "md"),
    [
        ("a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)), ""),
        ("values: " + "[" * 5000 + "]" * 5000, ""),
        ("", ">" * 5000 + " deep"),
    ],
)
def test_limits_are_refused(lab, yaml, md):
    assert lab.write(yaml, md).codes == ["limit-exceeded"]
