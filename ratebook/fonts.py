"""The font files that our dependencies carry, so that no page depends on what a machine has installed."""

from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from ratebook.errors import InputError


class Family(NamedTuple):
    name: str
    package: str
    files: tuple[str, str, str, str]  # regular, bold, italic, bold italic

    def paths(self) -> list[Path]:
        spec = find_spec(self.package)
        folder = Path(spec.origin).with_name("files") if spec and spec.origin else None
        if folder is None or not all((folder / file).is_file() for file in self.files):
            package = self.package.replace("_", "-")
            raise InputError(f"The typeface {self.name} is missing: run `pip install {package}`.")
        return [folder / file for file in self.files]


def _styles(stem: str) -> tuple[str, str, str, str]:
    return f"{stem}-Regular.ttf", f"{stem}-Bold.ttf", f"{stem}-Italic.ttf", f"{stem}-BoldItalic.ttf"


SERIF = Family("PT Serif", "fontpkg_pt_serif", _styles("PT_Serif-Web"))
SANS = Family("PT Sans", "fontpkg_pt_sans", _styles("PT_Sans-Web"))
# It has the Greek letters, arrows and fractions that the others lack, and the widths of Arial.
SYMBOLS = Family(
    "Arimo",
    "fontpkg_arimo",
    ("Arimo[wght].ttf", "Arimo[wght].ttf", "Arimo-Italic[wght].ttf", "Arimo-Italic[wght].ttf"),
)
