"""The font files for a typeface, and what to say when the text was set in some other font."""

import base64
import hashlib
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ratebook import fonts
from ratebook.document.design import INSTALLED, Typeface
from ratebook.findings import Finding, Severity
from ratebook.write.pdf.part import FontFile, Part

_STYLES = ((400, "normal"), (700, "normal"), (400, "italic"), (700, "italic"))
# A name that no installed font has, so that none can stand in for ours.
_PREFIX = "Ratebook "
_SAME_WIDTHS = ({"Liberation Serif", "Times New Roman"}, {"Liberation Sans", "Arial"})
_ANY_FACE = ("serif", "sans-serif", "monospace", "system-ui")
_MOST_NAMED = 8  # characters in a message


class Setting(NamedTuple):
    """What `pdf/typeface.css` is given, and the files behind the names."""

    text: str
    heads: str
    symbols: str
    scale: float  # makes the text as wide as Times, by which indents, tables and sheets are measured
    files: tuple[FontFile, ...]


@lru_cache(maxsize=4)
def setting_of(typeface: Typeface) -> Setting | None:
    """None for the machine's own fonts, which the stylesheets name."""
    if typeface == INSTALLED:
        return None
    text, heads, symbols = (_PREFIX + family.name for family in (fonts.SERIF, fonts.SANS, fonts.SYMBOLS))
    addresses = _addresses(fonts.SERIF)
    if typeface.files:
        text = f"{_PREFIX}{typeface.name} {hashlib.sha256(b''.join(typeface.files)).hexdigest()[:6]}x"
        addresses = [f"data:font/ttf;base64,{base64.b64encode(file).decode()}" for file in typeface.files]
    files = [
        FontFile(family, weight, style, address)
        for family, four in ((text, addresses), (heads, _addresses(fonts.SANS)))
        for (weight, style), address in zip(_STYLES, four, strict=True)
    ]
    upright, _, italic, _ = _addresses(fonts.SYMBOLS)  # variable fonts, which hold every weight
    files += [FontFile(symbols, 0, "normal", upright), FontFile(symbols, 0, "italic", italic)]
    return Setting(text, heads, symbols, round(1 / typeface.width, 3), tuple(files))


def _addresses(family: fonts.Family) -> list[str]:
    return [path.as_uri() for path in family.paths()]


class Substitution(NamedTuple):
    finding: Finding
    is_named: bool  # the stylesheet itself allows it, as a second choice for a character or by naming no font


def substitutions(parts: Iterable[Part]) -> list[Substitution]:
    """Where the machine's fonts decided how the text looks."""
    characters: defaultdict[tuple[str, str, bool], set[str]] = defaultdict(set)
    for part in parts:
        for wanted, used, is_named, text in part.stand_ins:
            if not any({wanted, used} <= twins for twins in _SAME_WIDTHS):
                characters[wanted, used, is_named].update(text)
    return [_substitution(*key, "".join(sorted(text))) for key, text in sorted(characters.items())]


def _substitution(wanted: str, used: str, is_named: bool, characters: str) -> Substitution:
    listed = ", ".join(f"{each} (U+{ord(each):04X})" for each in characters[:_MOST_NAMED])
    listed += f" and {len(characters) - _MOST_NAMED} more" * (len(characters) > _MOST_NAMED)
    name = wanted.removeprefix(_PREFIX)
    advice = "write it another way, or add a font that has it with @font-face in templates/custom.css"
    if used and wanted in _ANY_FACE:
        message = f"a stylesheet asks for any {wanted} face, so {used} was used, and pages may differ"
        advice, is_named = "name a font in templates/custom.css, or leave that to `typeface`", True
    elif used and any(each.isascii() and each.isalnum() for each in characters):
        message = f"the typeface {name} is not installed, so {used} was used, and pages may differ"
        advice = f"install {name}; or, in a cycle that is not yet filed, write `typeface: PT Serif`"
        is_named = False
    elif used:
        message = f"{name} lacks {listed}, so this machine's {used} was used, and pages may differ"
    else:
        message = f"neither {name} nor any font here has {listed}, so a box was printed, and pages may differ"
    return Substitution(
        Finding("font-substituted", message, severity=Severity.WARNING, help=advice), is_named
    )
