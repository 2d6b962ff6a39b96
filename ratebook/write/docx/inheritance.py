"""What a paragraph style sets, with all that it inherits."""

from typing import NamedTuple

from ratebook.ooxml.markup import Element, attribute, child, children, name, value

Properties = dict[str, dict[str, str]]  # the attributes of each element of w:pPr or w:rPr, by their names


class Resolved(NamedTuple):
    paragraph: Properties
    run: Properties

    def under(self, paragraph: Element | None, run: Element | None) -> "Resolved":
        """With these w:pPr and w:rPr laid over it."""
        return Resolved(overlaid(self.paragraph, paragraph), overlaid(self.run, run))


def overlaid(below: Properties, above: Element | None) -> Properties:
    if above is None:
        return below
    merged = dict(below)
    for element in above.iterchildren("{*}*"):
        own = {str(key).rpartition("}")[2]: str(setting) for key, setting in element.items()}
        # Only these are inherited attribute by attribute.
        partial = name(element) in ("w:spacing", "w:ind", "w:rFonts")
        inherited = merged.get(name(element), {}) if partial else {}
        # A font that is named outright displaces the theme's.
        kept = {key: setting for key, setting in inherited.items() if key.removesuffix("Theme") not in own}
        merged[name(element)] = kept | own
    return merged


def lineage(sheet: Element, style_id: str) -> list[Element]:
    """A style and those that it is based on, the most general first."""
    styles = {attribute(style, "styleId"): style for style in children(sheet, "w:style")}
    chain: list[Element] = []
    while (style := styles.pop(style_id, None)) is not None:
        chain.insert(0, style)
        style_id = value(style, "w:basedOn")
    return chain


def defaults(sheet: Element) -> Resolved:
    paragraph, run = (child(sheet, "w:docDefaults", f"w:{kind}PrDefault", f"w:{kind}Pr") for kind in "pr")
    return Resolved({}, {}).under(paragraph, run)


def resolved(start: Resolved, styles: list[Element]) -> Resolved:
    for style in styles:
        start = start.under(child(style, "w:pPr"), child(style, "w:rPr"))
    return start
