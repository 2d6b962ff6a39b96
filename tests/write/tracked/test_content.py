"""What is tracked in the new file, and how tightly."""

import pytest

from ratebook.document import reject
from ratebook.read.docx import read_docx
from tests.word import (
    OFFICE,
    docx,
    field,
    lines,
    p,
    parts_of,
    r,
    style,
    styled,
    tbl,
    tc,
    tr,
    unzipped,
    zipped,
)
from tests.write.tracked.resolving import Resolved
from tests.write.tracked.support import find, lawful, marks, tracked

END = p("The end of the schedule.")
BOLD = "<w:b/>"
PICTURE = '<w:r><w:drawing><x:inline><x:docPr id="1"/><x:blip r:embed="target"/></x:inline></w:drawing></w:r>'
NOTE_CALL = '<w:r><w:footnoteReference w:id="1"/></w:r>'


def linking(body, target, data=None):
    """A file whose link `target` leads to a part with this data, or to an address."""
    mode = ' TargetMode="External"' * (data is None)
    link = f'<Relationship Id="target" Type="{OFFICE}/relationships/image" Target="{target}"{mode}/>'
    parts = parts_of(body) | {"word/_rels/document.xml.rels": f"<Relationships>{link}</Relationships>"}
    return zipped(parts | ({} if data is None else {f"word/{target}": data}))


def numbering(form, list_id=1):
    level = (
        f'<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="{form}"/><w:lvlText w:val="%1."/></w:lvl>'
    )
    instance = f'<w:num w:numId="{list_id}"><w:abstractNumId w:val="0"/></w:num>'
    return f'<w:abstractNum w:abstractNumId="0">{level}</w:abstractNum>{instance}'


def items(*texts, list_id=1):
    return (
        "".join(p(text, properties=f'<w:numPr><w:numId w:val="{list_id}"/></w:numPr>') for text in texts)
        + END
    )


def test_a_figure_is_marked_whole_however_it_is_divided_into_runs(tmp_path):
    old, new = p("The rate is $1,2", r("34.50", BOLD), " a month."), p("The rate is $1,284.50 a ", "month.")
    assert marks(lawful(tmp_path, docx(old), docx(new))) == (["$1,234.50"], ["$1,284.50"])


def test_spacing_is_tracked_without_the_amount_beside_it(tmp_path):
    marked = lawful(tmp_path, docx(p("Pay $4.20  monthly.")), docx(p("Pay\u00a0$4.20 monthly.")))
    assert not "".join(text for side in marks(marked) for text in side).strip()


def test_a_font_and_an_indent_are_tracked_and_the_summary_says_so(tmp_path):
    old, new = p("Pay now."), p("Pay ", r("now.", '<w:sz w:val="30"/>'), properties='<w:ind w:left="720"/>')
    marked = lawful(tmp_path, docx(old), docx(new))
    assert marks(marked) == ([], [])
    assert find(marked, "//w:r[w:rPr/w:rPrChange]/w:t/text()") == ["now."]
    assert "also tracks" in tracked(tmp_path, docx(old), docx(new))[1].notes[0]


def test_a_replaced_picture_is_a_deletion_and_an_insertion(tmp_path):
    old, new = (linking(p("See ", PICTURE), "map.png", data) for data in (b"north", b"south"))
    marked = lawful(tmp_path, old, new)
    assert len(find(marked, "//w:del//w:drawing")) == len(find(marked, "//w:ins//w:drawing")) == 1
    assert len(set(find(marked, "//*[local-name()='docPr']/@id"))) == 2


def test_a_link_that_keeps_its_words_and_changes_its_address(tmp_path):
    body = p("See ", f'<w:hyperlink r:id="target">{r("the index")}</w:hyperlink>', " daily.")
    old, new = (linking(body, f"https://example.com/{page}") for page in ("gas", "oil"))
    assert marks(lawful(tmp_path, old, new)) == (["the index"], ["the index"])
    assert "led to https://example.com/gas, and now" in tracked(tmp_path, old, new)[1].notes[0]


def test_a_field_stays_while_its_result_changes_and_goes_with_its_instruction(tmp_path):
    old = docx(p("See ", field("REF a", "section 4"), " and ", field("REF b", "rider B"), "."))
    new = docx(p("See ", field("REF a", "section 5"), " and ", field("REF c", "rider B"), "."))
    assert marks(lawful(tmp_path, old, new)) == (["4", " REF b rider B"], ["5", " REF c rider B"])


def test_a_contents_field_stays_whole_when_its_first_entry_goes(tmp_path):
    begin, _, end = field("TOC", "|").partition(r("|"))
    old, new = (
        docx(p(begin, f"{first}\t1") + "".join(p(f"{entry}\t2") for entry in rest) + p(end) + END)
        for first, *rest in (("Rates", "Terms of payment", "Riders"), ("Terms of payment", "Riders"))
    )
    kinds = find(lawful(tmp_path, old, new), "//w:fldChar/@w:fldCharType")
    assert kinds.count("begin") == kinds.count("end")


def test_an_inserted_item_renumbers_the_others_without_a_mark_on_them(tmp_path):
    old = docx(items("Firm service.", "Losses.", list_id=7), numbering=numbering("decimal", 7))
    new = docx(
        items("Hourly service may be cut.", "Firm service.", "Losses."), numbering=numbering("decimal")
    )
    marked = lawful(tmp_path, old, new)
    assert marks(marked) == ([], ["Hourly service may be cut."])
    assert not find(marked, "//w:pPrChange")


def test_a_list_that_counts_otherwise_gets_its_old_labels_back(tmp_path):
    old, new = (
        docx(items("Firm.", "Losses."), numbering=numbering(form)) for form in ("lowerLetter", "decimal")
    )
    assert lines(reject(read_docx(lawful(tmp_path, old, new), "marked.docx")))[:2] == [
        "a. Firm.",
        "b. Losses.",
    ]


def test_deleted_text_brings_its_style_and_its_footnote(tmp_path):
    old = docx(
        p("A rider applies.", NOTE_CALL, properties=styled("Rider")) + END,
        styles=style("Base", run=BOLD) + style("Rider", based_on="Base"),
        footnotes=f'<w:footnote w:id="1">{p("Until June.")}</w:footnote>',
    )
    marked = lawful(tmp_path, old, docx(END))
    assert find(marked, "//w:style/@w:styleId", "word/styles.xml") == ["Rider", "Base"]
    assert marks(marked, "word/footnotes.xml") == (["Until June."], [])


def test_notes_are_stored_in_the_order_of_their_calls(tmp_path):
    def noted(body, note):
        return docx(body, footnotes=f'<w:footnote w:id="1">{p(note)}</w:footnote>')

    old = noted(p("A rider applies.", NOTE_CALL) + END + p("Issued."), "Until June.")
    marked = lawful(tmp_path, old, noted(END + p("Issued.", NOTE_CALL), "By the board."))
    notes = find(marked, "//w:footnote", "word/footnotes.xml")
    assert ["".join(note.itertext()) for note in notes] == ["Until June.", "By the board."]
    assert find(marked, "//w:footnoteReference/@w:id") == ["1", "2"]


def test_a_header_that_only_the_old_file_has(tmp_path):
    marked = lawful(tmp_path, docx(END, header=p("Draft")), docx(END))
    assert marks(marked, "word/header.xml") == (["Draft"], [])


def test_a_deleted_column_stays_in_its_place(tmp_path):
    old = tbl(tr("Month", "Tier", "Rate"), tr("May", "A", "4.10"), tr("June", "B", "4.20"))
    new = tbl(tr("Month", "Rate"), tr("May", "4.10"), tr("June", "4.25"))
    marked = lawful(tmp_path, docx(old + END), docx(new + END))
    assert find(marked, "//w:tc[2][w:tcPr/w:cellDel]//w:delText/text()") == ["Tier", "A", "B"]


def test_words_lost_to_a_merged_cell_are_struck_where_they_show(tmp_path):
    old = tbl(tr("Summer", "4.10"), tr("Winter", "3.20"))
    new = tbl(tr("Summer", tc("4.10", '<w:vMerge w:val="restart"/>')), tr("Winter", tc(p(), "<w:vMerge/>")))
    marked = lawful(tmp_path, docx(old + END), docx(new + END))
    assert find(marked, "//w:tc[not(w:tcPr/w:vMerge)]//w:delText/text()") == ["Winter", "3.20"]
    # The deleted row does not part the merged cell from the row that it covers.
    assert [row.tag.rpartition("}")[2] for row in find(marked, "//w:trPr/*")] == ["ins", "del"]


def test_a_table_in_place_of_another_does_not_touch_it(tmp_path):
    old, new = (
        tbl(tr("Meter", "Single phase")),
        tbl(tr(tc("12"), "15", "18"), tr("7", "8", "9"), tr("4", "5", "6")),
    )
    marked = lawful(tmp_path, docx(END + old + END), docx(END + new + END))
    assert not find(marked, "//w:tbl[following-sibling::*[1][self::w:tbl]]")


@pytest.mark.parametrize("flip", [False, True])
def test_the_last_break_is_never_tracked_since_word_cannot_remove_it(flip, tmp_path):
    short, long = docx(END), docx(END + p("Issued by the board.", properties='<w:jc w:val="right"/>'))
    marked = lawful(tmp_path, *((long, short) if flip else (short, long)))
    assert not find(marked, "//w:p[last()]/w:pPr/w:rPr/*")


def test_a_deleted_content_control_goes_with_its_paragraph(tmp_path):
    control = f"<w:sdt><w:sdtPr/><w:sdtContent>{p('Choose a voltage.')}</w:sdtContent></w:sdt>"
    marked = lawful(tmp_path, docx(control + END), docx(END))
    assert len(find(marked, "//w:customXmlDelRangeStart")) == 2
    assert find(marked, "//w:sdt//w:delText/text()") == ["Choose a voltage."]


def test_comments_and_bookmarks_that_came_or_went_are_listed(tmp_path):
    def commented(remark, bookmark):
        ends = [f'<w:commentRange{side} w:id="1"/>' for side in ("Start", "End")]
        start = f'<w:bookmarkStart w:id="2" w:name="{bookmark}"/><w:bookmarkEnd w:id="2"/>'
        body = p(start, "Pay in ", ends[0], "ten days", ends[1], '<w:r><w:commentReference w:id="1"/></w:r>')
        return docx(body, comments=f'<w:comment w:id="1" w:author="Counsel">{p(remark)}</w:comment>')

    marked, summary = tracked(tmp_path, commented("Too short?", "due"), commented("Agreed.", "term"))
    assert summary.notes == (
        "Comment removed, by Counsel, on “ten days”: “Too short?”",
        "Comment added, by Counsel, on “ten days”: “Agreed.”",
        "Bookmarks added: term.",
        "Bookmarks removed: due.",
    )
    assert find(marked, "//w:t/text()", "word/comments.xml") == ["Agreed."]


def test_an_old_version_that_is_plain_text(tmp_path):
    old = "1. Firm service has priority.\n\n2. Hourly service may be cut.\n\n3. Losses are 2% of energy.\n"
    body = items("Firm service has priority.", "Losses are 3% of energy.")
    new = docx(body + tbl(tr("Month", "Rate")) + p(), numbering=numbering("decimal"))
    marked, _ = tracked(tmp_path, old, new)
    assert Resolved(marked).description() == Resolved(new).description()
    assert lines(reject(read_docx(marked, "marked.docx"))) == old.strip().split("\n\n")
    assert marks(marked)[0] == ["Hourly service may be cut.", "2%"]


def test_the_same_files_give_the_same_bytes_and_restyle_gives_our_look(tmp_path):
    old, new = docx(p("Pay $4.")), docx(p("Pay $5."))
    assert tracked(tmp_path, old, new)[0] == tracked(tmp_path, old, new)[0]
    assert "word/styles.xml" not in unzipped(tracked(tmp_path, old, new)[0])
    assert b"Ratebook Text" in unzipped(tracked(tmp_path, old, new, restyle=True)[0])["word/styles.xml"]


def test_restyled_a_clause_in_a_heading_style_is_not_bold(tmp_path):
    def agreement(days):
        lines = ("Terms of Payment", f"The buyer shall pay each bill within {days} days.")
        return docx(
            "".join(p(line, properties=styled("H")) for line in lines), styles=style("H", name="heading 1")
        )

    marked, _ = tracked(tmp_path, agreement(10), agreement(20), restyle=True)
    assert find(marked, "//w:p[starts-with(w:pPr/w:pStyle/@w:val, 'Heading')]//w:t/text()") == [
        "Terms of Payment"
    ]


def test_the_grid_covers_a_merged_cell_and_those_that_it_replaces(tmp_path):
    grid = "<w:tblPr/><w:tblGrid>" + '<w:gridCol w:w="2000"/>' * 3 + "</w:tblGrid>"
    heads = tr("Charge", "Summer", "Winter"), tr(tc("Charge", '<w:gridSpan w:val="3"/>'))
    old, new = (docx(f"<w:tbl>{grid}{head}{tr('Energy', '1.10', '1.20')}</w:tbl>" + END) for head in heads)
    marked = lawful(tmp_path, old, new)
    assert find(marked, "//w:tbl/w:tblGrid/w:gridCol/@w:w") == ["2000", "2000", "2000", "0", "0"]
