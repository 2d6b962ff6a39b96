"""How a document is to look, apart from its words. A comparison does not see it."""

from dataclasses import dataclass, field

FIGURE_ENDS = "0.)%"  # what follows the units of a figure; their widths align a column on its decimal point


@dataclass(frozen=True, slots=True)
class Typeface:
    name: str
    # Regular, bold, italic and bold italic, if they are the project's own.
    files: tuple[bytes, ...] = field(default=(), repr=False)
    width: float = 1.0  # of ordinary text, against Times at the same size
    figure_widths: tuple[float, ...] = ()  # of each of `FIGURE_ENDS` in ems, if they are not those of Times


PACKAGED = Typeface("PT Serif", width=1.085, figure_widths=(0.533, 0.279, 0.343, 0.807))
INSTALLED = Typeface("Liberation Serif")


@dataclass(frozen=True, slots=True)
class Design:
    typeface: Typeface = PACKAGED
    language: str = "en"
    marks_continued: bool = False  # a table that runs on says so
    word_styles: bytes = field(default=b"", repr=False)  # a Word file whose styles are taken
