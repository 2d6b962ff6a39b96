"""The widths of Times New Roman, in ems."""

from functools import lru_cache

# fmt: off
_REGULAR = {
    0.25: " ,.", 0.278: "/:;ijlt", 0.333: "()-Ifr", 0.389: "Js", 0.444: "acez",
    0.5: "$0123456789bdghknopquvxy", 0.556: "FPS", 0.564: "=", 0.611: "ELTZ", 0.667: "BCR",
    0.722: "ADGHKNOQUVXYw", 0.778: "m", 0.833: "%", 0.889: "M", 0.944: "W",
}
_BOLD = {
    0.25: " ,.", 0.278: "/il", 0.333: "()-:;fjt", 0.389: "Is", 0.444: "cerz", 0.5: "$0123456789Jagovxy",
    0.556: "Sbdhknpqu", 0.57: "=", 0.611: "FP", 0.667: "BELTZ", 0.722: "ACDNRUVXYw", 0.778: "GHKOQ",
    0.833: "m", 0.944: "M", 1.0: "%W",
}
_ITALIC = {
    0.25: " ,.", 0.278: "/fijlt", 0.333: "()-:;I", 0.389: "rsz", 0.444: "Jcekvxy",
    0.5: "$0123456789Sabdghnopqu", 0.556: "LTYZ", 0.611: "ABEFPRVX", 0.667: "CKNw", 0.675: "=",
    0.722: "DGHOQUm", 0.833: "%MW",
}
# fmt: on
_REGULAR_WIDTHS, _BOLD_WIDTHS, _ITALIC_WIDTHS = (
    {character: width for width, characters in table.items() for character in characters}
    for table in (_REGULAR, _BOLD, _ITALIC)
)
_ALIKE = str.maketrans({"\u00a0": " ", "‘": "(", "’": "(", "'": ",", "“": "a", "”": "a", '"': "a", "–": "0"})
_OTHER = 0.564  # of the signs of arithmetic, which most other characters are


@lru_cache(maxsize=8192)
def ems(text: str, *, bold: bool, italic: bool) -> float:
    widths = _BOLD_WIDTHS if bold else _ITALIC_WIDTHS if italic else _REGULAR_WIDTHS
    return sum(widths.get(character, _OTHER) for character in text.translate(_ALIKE))
