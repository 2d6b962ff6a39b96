"""Pairs of small Word files that differ in one way which is easy to overlook."""

from tests.word import field, p, parts_of, r, tc, tr, zipped

LEAD = p("Bills are rendered monthly and are payable at any office of the Company.")
TAIL = p("Service is available to any customer whose premises adjoin the lines.")
HEADS = ["Class", "Summer", "Shoulder", "Winter"]
FULL = ["Residential", "8.15", "7.20", "6.92"]
RAISED, LOWERED = (f'<w:vertAlign w:val="{way}script"/>' for way in ("super", "sub"))
NEW_PAGE = '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'
TABS = "<w:tabs>" + "".join(f'<w:tab w:val="left" w:pos="{2200 * n}"/>' for n in (1, 2, 3)) + "</w:tabs>"
_TYPE = "application/vnd.openxmlformats-"
_WORD_TYPE = f"{_TYPE}officedocument.wordprocessingml"


def word_file(body, **parts):
    files = parts_of(LEAD + body + TAIL, **parts)
    kinds = {"document": "document.main", **{kind: kind for kind in parts}}
    files["[Content_Types].xml"] = (
        '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPE}package.relationships+xml"/>'
        + "".join(
            f'<Override PartName="/word/{name}.xml" ContentType="{_WORD_TYPE}.{kind}+xml"/>'
            for name, kind in kinds.items()
        )
        + "</Types>"
    )
    return zipped(files)


def grid(*rows, ruled=True, heads=()):
    sides = ("top", "left", "bottom", "right", "insideH", "insideV") if ruled else ()
    borders = "".join(f'<w:{side} w:val="single" w:sz="4"/>' for side in sides)
    properties = f'<w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/>'
    columns = '<w:gridCol w:w="2100"/>' * 4
    body = (tr(*heads, properties="<w:tblHeader/>") if heads else "") + "".join(tr(*row) for row in rows)
    return f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{body}</w:tbl>"


def wide(text):
    return tc(text, '<w:gridSpan w:val="2"/>')


def tall(text=""):
    return tc(text, '<w:vMerge w:val="restart"/>' if text else "<w:vMerge/>")


def right(text):
    return tc(p(text, properties='<w:jc w:val="right"/>'))


def tabbed(*rows):
    return "".join(p("<w:r><w:tab/></w:r>".join(map(r, row)), properties=TABS) for row in rows)


def link(address):
    return p("See ", field(f'HYPERLINK "{address}"', "the price index"), " each month.")


def noted(*content):
    note = f'<w:footnote w:id="1">{p("<w:r><w:footnoteRef/></w:r>", " Waived for schools.")}</w:footnote>'
    return {"body": "".join(content), "footnotes": note}


def footed(text):
    return {"body": NEW_PAGE, "footer": p(text)}


CALL = f'<w:r><w:rPr>{RAISED}</w:rPr><w:footnoteReference w:id="1"/></w:r>'
LONG = [
    [f"Zone {chr(65 + n // 26)}{chr(97 + n % 26)}", f"{n + 1}.10", f"{n + 1}.20", f"{n + 1}.30"]
    for n in range(62)
]
RULES = p("Firm service:"), p("A deposit is required."), p("Standby service:"), p("No notice is needed.")

# Each is the body, or the parts, before and after.
CHANGES = {
    "figure under another head": [
        grid(HEADS, FULL, ["Farm", *row]) for row in (["5.25", "", ""], ["", "", "5.25"])
    ],
    "unruled figure under another head": [
        grid(HEADS, ["Farm", *map(right, row)], ruled=False) for row in (["5.25", "", ""], ["", "5.25", ""])
    ],
    "two figures shifted": [
        grid(HEADS, FULL, ["Farm", *row], ruled=False) for row in (["5.25", "4.10", ""], ["", "5.25", "4.10"])
    ],
    "figure shifted between tabs": [tabbed(HEADS, FULL, ["Farm", *row]) for row in (["5.25"], ["", "5.25"])],
    "figure shifted on the next page": [
        grid(*LONG[:-1], ["Farm", *row], heads=HEADS) for row in (["5.25", "", ""], ["", "5.25", ""])
    ],
    "word under another head": [
        grid(HEADS, ["Farm", *row], ruled=False) for row in (["Not offered", "", ""], ["", "", "Not offered"])
    ],
    "word taken into the next cell": [
        grid(HEADS, ["Farm", *row, "Firm"]) for row in (["Firm only", "weekdays"], ["Firm", "only weekdays"])
    ],
    "figure beside another label": [
        grid(HEADS, ["Farm", a, "", ""], ["Mine", b, "", ""], ruled=False)
        for a, b in (("5.25", ""), ("", "5.25"))
    ],
    "word beside another label": [
        grid(HEADS, ["Farm", a, "", ""], ["Mine", b, "", ""], ruled=False)
        for a, b in (("Waived", ""), ("", "Waived"))
    ],
    "X alone under another head": [
        grid(HEADS, row, ruled=False) for row in (["", "X", "", ""], ["", "", "X", ""])
    ],
    "X beside another label": [
        tabbed(HEADS, ["Farm", "", a], ["Mine", "", b]) for a, b in (("X", ""), ("", "X"))
    ],
    "figures swapped down a column": [
        grid(HEADS, ["Farm", a, "1.10", ""], ["Mine", b, "1.10", ""], ruled=False)
        for a, b in (("5.25", "6.75"), ("6.75", "5.25"))
    ],
    "heads swapped": [grid(heads, FULL) for heads in (HEADS, ["Class", "Winter", "Shoulder", "Summer"])],
    "rows swapped": [grid(HEADS, *rows) for rows in ((FULL, LONG[0]), (LONG[0], FULL))],
    "merge moved": [grid(HEADS, ["Farm", *row]) for row in ([wide("5.25"), "4.10"], ["5.25", wide("4.10")])],
    "head widened": [
        grid(["", *row], HEADS, FULL) for row in ([wide("Peak"), "Off-peak"], ["Peak", wide("Off-peak")])
    ],
    "cell merged downward": [
        grid(HEADS, ["Farm", a, "1.10", "1.20"], ["Mine", b, "2.10", "2.20"])
        for a, b in (("5.25", ""), (tall("5.25"), tall()))
    ],
    "row repeated overleaf": [grid(*LONG[:57], *more, heads=HEADS) for more in ((), [LONG[0]])],
    "sentence under another heading": ["".join(RULES), "".join(RULES[n] for n in (0, 2, 1, 3))],
    "sentence repeated overleaf": [RULES[1] + NEW_PAGE, RULES[1] + NEW_PAGE + RULES[1]],
    "number alone on the last line": [p("Days of notice:") + p(days) + NEW_PAGE for days in ("1", "2")],
    "exponent lowered": [p("The factor is 10", r("3", way), " units.") for way in (RAISED, LOWERED)],
    "exponent widened": [
        p("It is 10", r("2", RAISED), "5 units."),
        p("It is 10", r("25", RAISED), " units."),
    ],
    "letter exponent flattened": [p("It is (1 + i)", r("n", way), " times.") for way in (RAISED, "")],
    "exponent typed as a character": [p("It is 10⁶ Btu."), p("It is 106 Btu.")],
    "minus removed from a line": [p("Plant cost") + p(f"{sign}Revenue credit") for sign in ("- ", "")],
    "minus added to a lone figure": [p("Adjustment:") + p(f"{sign}4.10") for sign in ("", "-")],
    "point lost in a leader": [p(f"Energy charge ........ {price}") for price in (".25", "25")],
    "digits regrouped": [p(f"Blocks {blocks} apply.") for blocks in ("1 25", "12 5")],
    "words joined": [p(f"It is {words} of the rate.") for words in ("a part", "apart")],
    "button pressed": [p(f"{a} Monthly") + p(f"{b} Yearly") for a, b in ("●○", "○●")],
    "word made white": [
        p("It is ", r("not ", way), "refundable.") for way in ("", '<w:color w:val="FFFFFF"/>')
    ],
    "word hidden": [p("It is ", r("not ", way), "refundable.") for way in ("", "<w:vanish/>")],
    "link's address": [link(f"https://example.org/{page}") for page in ("index", "other")],
    "note on another word": [noted(p("Deposit", CALL, " and fee.")), noted(p("Deposit and fee", CALL, "."))],
    "note's number joined to a figure": [noted(p("The fee is $25", CALL)), noted(p("The fee is $251", CALL))],
    "amount added to the foot": [footed("Example Power"), footed("Example Power, plus $2.00 a bill")],
    "sentence changed in the foot": [
        footed(f"These rates are {word}subject to refund by order") for word in ("", "not ")
    ],
    "price list in the form of contents": [
        "".join(
            p(f"{name} charge ........ {n}") for n, name in enumerate(("Meter", "Customer", "Demand"), first)
        )
        + "".join(p(r(f"{name} Charge", "<w:b/>")) + RULES[1] for name in ("Meter", "Customer", "Demand"))
        for first in (12, 15)
    ],
}


def files_of(name):
    return [word_file(**(side if isinstance(side, dict) else {"body": side})) for side in CHANGES[name]]
