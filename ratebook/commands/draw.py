"""Show how a PDF was read."""

from collections.abc import Iterable
from pathlib import Path

from ratebook.errors import InputError
from ratebook.files import read_bytes, write_files
from ratebook.read import read_data
from ratebook.read.pdf.file import opened
from ratebook.write.reading_overlay import write_overlay


def draw(file: str | Path, output: str | Path, *, pages: Iterable[int] | None = None) -> Path:
    """Draw a PDF's pages with their blocks in reading order, cells, marks and what was set aside.

    `output` is a `.pdf`, or a `.png` for one page. `pages` count from 1; all are drawn by default.
    """
    path, name = Path(output), str(file)
    if path.suffix.lower() not in (".pdf", ".png"):
        raise InputError(f"The drawing's name must end in .pdf or .png, and {output} does not.")
    data = read_bytes(Path(file))
    with opened(data, name) as pdf:
        count = len(pdf)
    numbers = []
    for number in range(1, count + 1) if pages is None else pages:
        if not 1 <= number <= count:
            raise InputError(f"{name} has no page {number}: it has {count}.")
        numbers.append(number)
    png = path.suffix.lower() == ".png"
    if png and len(numbers) != 1:
        raise InputError("A .png holds one page: choose it with --pages, or name a .pdf.")
    drawing = write_overlay(read_data(data, name), data, name, numbers, png=png)
    if not drawing:
        raise InputError(f"None of those pages of {name} can be drawn.")
    write_files({path: drawing}, inputs=[Path(file)])
    return path
