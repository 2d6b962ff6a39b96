import ratebook


def test_words_that_a_named_figure_has_left_behind(lab):
    words = "The fee is forty dollars ({{ fee }})."
    assert lab.write("values: {fee: $40.00}", words).codes == []
    finding = lab.write("values: {fee: $50.00}", words).finding
    assert (finding.code, finding.origin.line) == ("words-differ-from-figure", 3)
    assert (finding.expected, finding.found) == ("forty dollars", "$50.00")


def test_words_and_figure_in_an_outside_file(tmp_path):
    (file := tmp_path / "terms.txt").write_text("Pay ten percent (10%).\n\nPay within thirty (60) days.\n")
    (finding,) = ratebook.check([file]).findings
    assert (finding.code, finding.origin.line, finding.found) == ("words-differ-from-figure", 3, "60")
