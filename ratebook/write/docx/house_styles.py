"""Give our styles the look of those with the same names in a utility's own Word file.

Only looks are taken. Numbering, indents, tab stops and outline levels stay ours: the text has its own labels,
and the reader knows a paragraph's level by them.
"""

from collections.abc import Collection, Sequence

from ratebook.ooxml.building import add
from ratebook.ooxml.markup import Element, attribute, child, children, name, value
from ratebook.ooxml.package import Package
from ratebook.write.docx.inheritance import Properties, Resolved, defaults, lineage, resolved

# Each in the order that the schema demands.
_PARAGRAPH_ORDER = (
    *("w:keepNext", "w:keepLines", "w:pageBreakBefore", "w:widowControl", "w:tabs"),
    *("w:spacing", "w:ind", "w:jc", "w:outlineLvl"),
)
_RUN_LOOKS = ("w:rFonts", "w:b", "w:i", "w:caps", "w:smallCaps", "w:color", "w:spacing", "w:sz", "w:u")
_RUN_ORDER = (*_RUN_LOOKS, "w:lang")
_PARAGRAPH_LOOKS = ("w:keepLines", "w:spacing", "w:jc")


def take_house_styles(sheet: Element, reference: bytes) -> None:
    package = Package(reference, "the file of `word_styles`")
    theirs, theme = package.part("styles"), package.part("theme")
    if theirs is None:
        return
    named = {
        value(style, "w:name").lower(): attribute(style, "styleId")
        for style in children(theirs, "w:style")
        if attribute(style, "type") == "paragraph"
    }
    normal = lineage(theirs, named.get("normal", ""))
    base = resolved(defaults(theirs), normal)
    # The type goes in the defaults and not in Normal, where it would outrank the sizes of our tables.
    ours = child(sheet, "w:docDefaults", "w:rPrDefault", "w:rPr")
    assert ours is not None
    _set(ours, _without_theme(base.run, theme), _RUN_LOOKS, _RUN_ORDER)
    for style in children(sheet, "w:style"):
        style_name = value(style, "w:name").lower()
        paragraph, run = child(style, "w:pPr"), child(style, "w:rPr")
        own = [each for each in lineage(theirs, named.get(style_name, "")) if each not in normal]
        # A file without Body Text has its text in Normal.
        if paragraph is None or run is None or not (own or style_name == "body text"):
            continue
        looks = resolved(Resolved(base.paragraph, {}), own)
        if own:
            run.clear()
            _remove(paragraph, _PARAGRAPH_LOOKS)
        _set(paragraph, looks.paragraph, _PARAGRAPH_LOOKS, _PARAGRAPH_ORDER)
        _set(run, _without_theme(looks.run, theme), _RUN_LOOKS, _RUN_ORDER)


def _remove(properties: Element, names: Collection[str]) -> None:
    properties[:] = [element for element in properties if name(element) not in names]


def _set(properties: Element, looks: Properties, wanted: Collection[str], order: Sequence[str]) -> None:
    taken = [key for key in wanted if key in looks]
    _remove(properties, taken)
    for key in taken:
        add(properties, key, **looks[key])
    properties[:] = sorted(properties, key=lambda element: order.index(name(element)))


def _without_theme(run: Properties, theme: Element | None) -> Properties:
    """Our file has no theme, so fonts are named outright. A colour already has its own value."""
    plain = {key: {k: v for k, v in own.items() if "theme" not in k.lower()} for key, own in run.items()}
    scheme = run.get("w:rFonts", {}).get("asciiTheme", "")[:5]  # major or minor
    font = (
        None
        if theme is None or scheme not in ("major", "minor")
        else theme.find(f".//{{*}}{scheme}Font/{{*}}latin")
    )
    if font is not None:
        plain["w:rFonts"] |= dict.fromkeys(("ascii", "hAnsi"), font.get("typeface", ""))
    return plain
