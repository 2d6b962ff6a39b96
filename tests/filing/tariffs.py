"""Small projects for the tests of filings."""

import re
from random import Random

from ratebook.document.walk import block_text
from ratebook.sources import Project
from ratebook.tariff_sheets import tariff_of
from tests.support import write_tree


def paragraph(number, lines=8):
    """Text unlike that of any other number. A sheet holds four of eight lines, and not five."""
    random = Random(number)
    rows = (" ".join("".join(random.choices("aeilmnorst", k=6)) for _ in range(7)) for _ in range(lines))
    return f"Rule{number} " + "\\\n".join(rows) + "."


def schedule(*paragraphs, title="General Service"):
    texts = (paragraph(each) if isinstance(each, int) else each for each in paragraphs)
    return "\n\n".join([f"# {title}", *texts]) + "\n"


def cycles(folder, *versions, sheets="{style: revision}"):
    """Cycles c1, c2 and so on, a year apart. A version is gs.md, or files and more of cycle.yaml."""
    for number, version in enumerate(versions, 1):
        files = {"gs.md": version} if isinstance(version, str) else dict(version)
        settings = f"format: 1\ntitle: Tariff\neffective: {2020 + number}-01-01\n" + files.pop(
            "cycle.yaml", ""
        )
        if number > 1:
            settings += f"supersedes: c{number - 1}\nbased_on: c{number - 1}\n"
        else:
            settings += "publisher: Example Light\nnumbering: none\n" + (
                f"sheets: {sheets}\n" if sheets else ""
            )
            settings += "" if "documents" in settings else "documents: [gs]\n"
        write_tree(folder / "sources" / f"c{number}", {"cycle.yaml": settings, **files})
    return Project(folder / "sources")


def tariffs(folder, *versions, **settings):
    project = cycles(folder, *versions, **settings)
    return [tariff_of(project.open(f"c{number}")) for number in range(1, len(versions) + 1)]


def designations(tariff):
    return [sheet.designation.replace(" Sheet No.", "") for sheet in tariff.sheets()]


def openings(sheet):
    return [block_text(block).split()[0] for block in sheet.face.blocks]


def symbols(face):
    """Each symbol as its sign and the words that it runs from and to, or stands above or below."""
    found = []
    for symbol in face.symbols:
        words = dict.fromkeys(word.text for word in (symbol.first, symbol.last) if word)
        where = "" if symbol.position == "beside" else f"{symbol.position} "
        found.append(f"{symbol.sign}: {where}{' … '.join(words)}".strip())
    return found


def lines_with_symbols(page):
    """Each line of a pdfplumber page without its symbols, and their letters."""
    for line in page.extract_text().splitlines():
        yield re.sub(r" ?\([A-Z]\)", "", line), "".join(re.findall(r"\(([A-Z])\)", line))
