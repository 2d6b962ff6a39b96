import pytest

from ratebook import text
from tests.drawing import Sheet, width
from tests.read.pdf.reading import asides, read, sides, words
from tests.support import shared

BLUE = "0 0.47 0.83"
LEFT, SIZE, BEND, BALLOONS = 54, 8, 415, 434


class Markup(Sheet):
    """A page as Word prints it with balloons. `^` in a line is the place of the next balloon."""

    def __init__(self, *lines, balloons=(), leaders="whole", area=True):
        super().__init__(colour=BLUE)
        if area:
            self.box(418, 110, 604, 682, "0.949 0.949 0.949")
        places = []
        for index, line in enumerate(lines):
            y = 200 + 10 * index
            self.write(LEFT, y, line.replace("^", ""), size=SIZE)
            parts = line.replace("{+", "").replace("+}", "").split("^")
            places += [(LEFT + width("".join(parts[:n]), SIZE), y + 2) for n in range(1, len(parts))]
        for index, ((label, *texts), (x, y)) in enumerate(zip(balloons, places, strict=True)):
            top = 180 + 24 * index
            self._balloon(top, label, texts)
            self._leader(top, x, y, leaders)
            if leaders != "none" and label.startswith(("Deleted", "Moved d")):
                self.raw(f"q {BLUE} rg {x - 1} {794 - y} m {x + 1} {794 - y} l {x} {792 - y} l h f Q")

    def _balloon(self, top, label, texts):
        left, right, high, low = BALLOONS, 600, 792 - top, 792 - top - 20
        outline = (
            f"{left + 2} {high} m {right - 2} {high} l {right} {high} {right} {high} {right} {high - 2} c "
            f"{right} {low + 2} l {right} {low} {right} {low} {right - 2} {low} c {left + 2} {low} l "
            f"{left} {low} {left} {low} {left} {low + 2} c {left} {high - 2} l "
            f"{left} {high} {left} {high} {left + 2} {high} c"
        )
        self.raw(f"q 1 g {BLUE} RG {outline} B Q")
        self.write(left + 3, top + 8, f"**{label} **{texts[0]} ", size=6)
        for line in texts[1:]:
            self.write(left + 3, top + 15, f"{line} ", size=6)

    def _leader(self, top, x, y, leaders):
        pen = f"0.2 w {BLUE} RG"
        if leaders == "whole":
            self.rule(BALLOONS, top + 4, BEND, y, f"{pen} [2 2] 0 d").rule(BEND, y, x, y, f"{pen} [2 2] 0 d")
        elif leaders == "dashes":
            for start in range(round(x) + 1, BEND, 4):
                self.rule(start, y, start + 2, y, pen)


@pytest.mark.parametrize(("leaders", "area"), [("whole", True), ("whole", False), ("dashes", True)])
def test_deletions_go_back_to_their_places(leaders, area):
    lines = ("In 20{+21+}^ the factor is 0.014{+663+}^ for oil, and it is", "^payable monthly.")
    balloons = [("Deleted:", "19"), ("Deleted:", "389"), ("Deleted:", "not due until it is", "billed, then")]
    assert sides(Markup(*lines, balloons=balloons, leaders=leaders, area=area)) == (
        "In 2019 the factor is 0.014389 for oil, and it is not due until it is billed, then payable monthly.",
        "In 2021 the factor is 0.014663 for oil, and it is payable monthly.",
    )


def test_formatting_and_comments_delete_nothing_but_a_move_does():
    balloons = [
        ("Formatted:", "Font: Bold"),
        ("Moved down [1]:", "Late fees apply."),
        ("Commented [AB1]:", "Why?"),
    ]
    sheet = Markup("Bills^ are due. ^Pay them^ promptly.", balloons=balloons)
    assert sides(sheet) == (
        "Bills are due. Late fees apply. Pay them promptly.",
        "Bills are due. Pay them promptly.",
    )
    assert asides(read(sheet), "formatting-balloon") == ["Formatted: Font: Bold"]
    assert asides(read(sheet), "comment") == ["Commented [AB1]: Why?"]


def cut_short():
    return Markup("Bills are due. ^Pay them.", balloons=[("Deleted:", "A fee of $5 is ... [1]")])


def test_a_balloon_that_is_cut_short_is_completed_from_the_list():
    entries = [
        "**Page 1: [1] Deleted    A. Author    1/2/2026 9:00:00 AM**",
        "A fee of $5 is added after",
        "ten days.",
        "**Page 1: [2] Formatted    A. Author    1/2/2026 9:00:00 AM**",
        "Font: Bold",
    ]
    old, new = sides(cut_short(), Sheet().lines(*entries))
    assert (old, new) == (
        "Bills are due. A fee of $5 is added after ten days. Pay them.",
        "Bills are due. Pay them.",
    )


def test_each_document_of_a_filing_has_its_own_list():
    def listed(ending):
        stamped = Sheet().write(400, 30, "Exhibit 4")
        return stamped.lines("**Page 1: [1] Deleted   A. Author**", f"A fee of $5 is {ending}")

    old, _ = sides(cut_short(), listed("added."), cut_short(), listed("waived."), Sheet().lines("Signed."))
    first, second = (f"Bills are due. A fee of $5 is {ending}. Pay them." for ending in ("added", "waived"))
    assert old == f"{first} {second} Signed."


def test_what_cannot_be_put_back_is_named():
    assert asides(read(cut_short()), "balloon-unproved") == ["A fee of $5 is…"]
    adrift = read(Markup("Bills are^ due.", balloons=[("Deleted:", "not")], leaders="none"))
    assert (words(adrift), asides(adrift, "balloon-unproved")) == ("Bills are due.", ["Deleted: not"])


def test_of_the_deletions_in_one_balloon_only_the_first_has_a_place():
    sheet = Markup("Bills are due in {+30+}^ days, at {+noon+}.", balloons=[("Deleted:", "20…dawn")])
    assert sides(sheet)[0] == "Bills are due in 20 days, at ."
    assert asides(read(sheet), "balloon-unproved") == ["dawn"]


def test_a_grey_panel_with_text_of_its_own_is_kept():
    sheet = Markup("Bills are due.").write(430, 400, "Call us today.", size=SIZE)
    assert words(read(sheet)) == "Bills are due. Call us today."


def test_a_filed_sheet_with_balloons():
    path = shared("field/redlines/helco-balloons/marked.pdf")
    old, new = text(path, changes="reject"), text(path, changes="accept")
    assert all(f" {factor} million" in old for factor in ("0.014389", "0.010580", "0.011999"))
    assert all(f" {factor} million" in new for factor in ("0.014663", "0.010557", "0.012087"))
    assert "Deleted" not in old + new
