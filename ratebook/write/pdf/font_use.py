"""Watch which fonts WeasyPrint paints with. Pango takes another without a word where one is missing."""

from collections.abc import Collection
from typing import Any

from ratebook.write.pdf.part import StandIn


class FontUse:
    def __init__(self, supplied: Collection[str]) -> None:
        self._supplied = supplied  # the families that come from files, and so are the same on any machine
        self._box: Any = None  # the one being painted
        self._uses: dict[
            tuple[tuple[str, ...], str], Any
        ] = {}  # each font, by what was asked for and its name

    def attach(self, stream: Any) -> None:
        marked, add_font = stream.marked, stream.add_font

        def noting_box(box: Any, role: str) -> Any:
            self._box = box
            return marked(box, role)

        def noting_font(pango_font: Any) -> Any:
            font, size = add_font(pango_font)
            if self._box is not None:  # or it is the lettering of a drawing behind the page
                self._uses[self._box.style["font_family"], font.hash] = font
            return font, size

        stream.marked, stream.add_font = noting_box, noting_font

    def stand_ins(self) -> list[StandIn]:
        found = []
        for (families, _), font in self._uses.items():
            missing = "".join(map(chr, font.missing))
            if missing:
                found.append(StandIn(families[0], "", False, missing))
            if font.family.casefold() != families[0].casefold() and font.family not in self._supplied:
                texts = "".join(font.to_unicode.values())
                if shown := "".join(c for c in texts if c.isprintable() and c not in f" {missing}"):
                    found.append(StandIn(families[0], font.family, font.family in families, shown))
        return found
