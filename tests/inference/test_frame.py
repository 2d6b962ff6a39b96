from datetime import date

import pytest

from ratebook.inference.frame import Frame, read_frames
from ratebook.inference.frame_fields import read_frame, schedule_named
from ratebook.read import read_data
from tests import word
from tests.rates.listing import typed


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            [
                "Fifty-Third Revised Sheet No. 8.201",
                "ACME POWER COMPANY\tCancels Fifty-Second Revised Sheet No. 8.201",
            ],
            Frame("ACME POWER COMPANY", "", "8.201", "53", "Fifty-Second Revised Sheet No. 8.201"),
        ),
        (
            ["LEAF: 379", "REVISION: 28", "INITIAL EFFECTIVE DATE: JULY 1, 2024\tSUPERSEDING REVISION: 26"],
            Frame(sheet="379", revision="28", cancels="REVISION: 26", effective=date(2024, 7, 1)),
        ),
        (
            ["1st Revised No. 54", "Superseding", "Original No. 54"],
            Frame("", "", "54", "1", "Original No. 54"),
        ),
        (["Original Sheet No. 3"], Frame(sheet="3", revision="0")),
        (["Filed 01/27/21– Effective 03/01/21"], Frame(issued=date(2021, 1, 27), effective=date(2021, 3, 1))),
        (["(Effective)\t(Order No.)", "October 1, 2019\t702531"], Frame(effective=date(2019, 10, 1))),
        (
            ["Effective with bills rendered", "on and after February 1, 2022"],
            Frame(effective=date(2022, 2, 1)),
        ),
        (["Effective May 2021"], Frame(effective=date(2021, 5, 1))),
        (["Cancelled by 29 Rev. Leaf No. 379 Effective 09/01/2025"], Frame()),
        (["Issued in Compliance with Order in Case 20-E-0380, issued January 20, 2022."], Frame()),
    ],
)
def test_fields(lines, expected):
    assert read_frame(lines) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Schedule No. GS\tSheet 2", "Schedule No. GS"),
        ("SERVICE CLASSIFICATION NO. 3 (Continued)", "SERVICE CLASSIFICATION NO. 3"),
        ("RATE SCHEDULE: RS-1", "RATE SCHEDULE RS-1"),
        ("RATE OF ADJUSTMENT", ""),
        ("Service is taken under Schedule GS", ""),
    ],
)
def test_a_schedules_title(text, expected):
    assert schedule_named(text) == expected


def sheet(number, schedule, foot):
    head = f"ACME GAS COMPANY                  Original Sheet No. {number}\n\n          SCHEDULE {schedule}"
    return f"{head}\n\nThe charge is $9.00 per month.{chr(10) * 45}{foot}"


def test_each_page_has_its_own_frame_or_else_its_schedules_dates():
    document = typed(
        sheet(14, "A", "Effective: May 1, 2020"),
        sheet(21, "A", ""),
        sheet(35, "B", "Effective: June 1, 2021"),
        sheet(47, "C", ""),
    )
    frames = read_frames(document)
    last_blocks = {block.origin.page: index for index, block in enumerate(document.blocks)}
    found = [frames.at(block, page) for page, block in last_blocks.items()]
    assert [(frame.sheet, frame.schedule, frame.effective) for frame in found] == [
        ("14", "SCHEDULE A", date(2020, 5, 1)),
        ("21", "SCHEDULE A", date(2020, 5, 1)),
        ("35", "SCHEDULE B", date(2021, 6, 1)),
        ("47", "SCHEDULE C", None),
    ]
    assert frames.whole.utility == "ACME GAS COMPANY"


def test_each_section_of_a_word_file_has_its_own_frame():
    only_footer = '<w:sectPr><w:footerReference w:type="default" r:id="footer"/></w:sectPr>'
    body = word.p("First.", properties=only_footer) + word.p("Second.")
    data = word.docx(body, header=word.p("Original Sheet No. 2"), footer=word.p("Effective: May 1, 2020"))
    frames = read_frames(read_data(data, "tariff.docx"))
    assert [(frames.at(block, 0).sheet, frames.at(block, 0).effective) for block in (0, 1)] == [
        ("", date(2020, 5, 1)),
        ("2", date(2020, 5, 1)),
    ]
