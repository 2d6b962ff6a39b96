"""Styles with their inheritance: what a paragraph is for, and how a run prints."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ratebook.document import Role, Style
from ratebook.ooxml import conventions
from ratebook.ooxml.markup import Element, attribute, child, children, integer, is_on, name, value

Settings = Mapping[str, str]  # run properties; a switch that is off has the empty string

_LOOKS = {
    "w:b": Style.BOLD,
    "w:i": Style.ITALIC,
    "w:u": Style.UNDERLINE,
    "w:strike": Style.STRIKE,
    "w:dstrike": Style.STRIKE,
    "w:highlight": Style.HIGHLIGHT,
    "w:shd": Style.HIGHLIGHT,
}
_SCRIPTS = {"subscript": Style.SUBSCRIPT, "superscript": Style.SUPERSCRIPT}
# Set by both the paragraph's style and the run's, these cancel out (ECMA-376 part 1, 17.7.3).
_TOGGLES = ("w:b", "w:i", "w:strike", "w:caps", "w:smallCaps", "w:vanish")
# In a heading these belong to the role, not to the words.
_DRESS = ("w:b", "w:i", "w:u", "w:shd")
_NAMED_ROLES = {
    "title": Role.COVER_TITLE,
    "subtitle": Role.COVER,
    "caption": Role.CAPTION,
    "quote": Role.QUOTE,
    "intense quote": Role.QUOTE,
    "block text": Role.QUOTE,
}
_HEADING = re.compile(r"heading ?([1-9])")
_CONTENTS = re.compile(r"toc ?(\d|heading)|contents (\d|heading)|table of figures")
_BODY_OUTLINE_LEVEL = 9
_WHITE = re.compile(r"(?:f[\da-f]){3}", re.IGNORECASE)
# In half points.
_SMALLEST_TYPE = 5
_SCRIPT_RISE = 6


@dataclass(frozen=True, slots=True)
class Look:
    style: Style
    hidden: bool
    capitals: bool
    font: str
    small_capitals: bool
    is_link: bool  # it has the style of a link
    is_white: bool
    is_tiny: bool


@dataclass(frozen=True, slots=True)
class Format:
    """A paragraph's properties once its style is applied."""

    style_id: str
    role: Role
    level: int
    family: str  # of one of our own styles
    list_id: str
    list_level: int | None
    settings: Settings
    look: Look  # of a run with no properties of its own


class Styles:
    def __init__(self, part: Element | None) -> None:
        self._styles = {attribute(style, "styleId"): style for style in children(part, "w:style")}
        self._default = next(
            (
                style_id
                for style_id, style in self._styles.items()
                if attribute(style, "type") == "paragraph"
                and attribute(style, "default") in ("1", "true", "on")
            ),
            "",
        )
        self._defaults = _settings(child(part, "w:docDefaults", "w:rPrDefault", "w:rPr"))
        self._formats: dict[tuple[str | bool, ...], Format] = {}
        self._inherited: dict[str, Settings] = {}
        names = {value(style, "w:name") for style in self._styles.values()}
        self.ours = conventions.style_name(conventions.SPACER) in names
        # Where we write schedule titles they take Heading 1, and their sections start at Heading 2.
        self._heading_offset = int(
            self.ours and conventions.style_name(conventions.FAMILIES[Role.TITLE]) in names
        )
        self._unstyled = self._format(self._default, "", "", "", shaded=False)

    def paragraph(self, properties: Element | None) -> Format:
        if properties is None:
            return self._unstyled
        direct = {name(element): element for element in properties}
        key = (
            attribute(direct.get("w:pStyle"), "val") or self._default,
            attribute(direct.get("w:outlineLvl"), "val"),
            value(direct.get("w:numPr"), "w:numId"),
            value(direct.get("w:numPr"), "w:ilvl"),
            is_shaded(direct.get("w:shd")),
        )
        if key not in self._formats:
            self._formats[key] = self._format(*key)
        return self._formats[key]

    def look(self, paragraph: Format, properties: Element | None) -> Look:
        if properties is None:
            return paragraph.look
        settings = dict(paragraph.settings)
        if style_id := value(properties, "w:rStyle"):
            for key, setting in self._run_settings(style_id).items():
                if key not in _TOGGLES:
                    settings[key] = setting
                elif setting:
                    settings[key] = "" if settings.get(key) else setting
        return _look(settings | _settings(properties))

    def has_shading(self, style_id: str) -> bool:
        """Whether a paragraph or table style shades anything."""
        return any(
            is_shaded(shading) for style in self._ancestry(style_id) for shading in style.iter("{*}shd")
        )

    def list_of(self, style_id: str) -> str:
        return self._paragraph_value(style_id, "w:numPr", "w:numId")

    def _format(self, style_id: str, outline: str, list_id: str, list_level: str, shaded: bool) -> Format:
        family, role, level = self._purpose(style_id, integer(outline))
        settings = {**self._defaults, **self._run_settings(style_id)}
        if family or role is not Role.BODY:
            settings = {key: setting for key, setting in settings.items() if key not in _DRESS}
        if shaded:
            settings["w:shd"] = "on"
        list_id = list_id or self.list_of(style_id)
        depth = integer(list_level or self._paragraph_value(style_id, "w:numPr", "w:ilvl"))
        return Format(style_id, role, level, family, list_id, depth, settings, _look(settings))

    def _purpose(self, style_id: str, outline: int | None) -> tuple[str, Role, int]:
        names = [value(style, "w:name") for style in self._ancestry(style_id)] or [style_id]
        if self.ours and (own := conventions.parse_style_name(names[0])):
            return own
        if _CONTENTS.fullmatch(names[0].lower()):
            return "", Role.CONTENTS, 0
        if heading := _HEADING.fullmatch(names[0].lower()):
            outline = int(heading[1]) - 1
        elif role := next(filter(None, (_NAMED_ROLES.get(found.lower()) for found in names)), None):
            return "", role, 0
        elif outline is None:
            outline = integer(self._paragraph_value(style_id, "w:outlineLvl"))
        if outline is None or not 0 <= outline < _BODY_OUTLINE_LEVEL:
            return "", Role.BODY, 0
        level = outline + 1 - self._heading_offset
        return "", Role.HEADING if level else Role.TITLE, level

    def _ancestry(self, style_id: str) -> list[Element]:
        """The style and those that it is based on, nearest first."""
        found: dict[str, Element] = {}
        while style_id in self._styles and style_id not in found:
            found[style_id] = self._styles[style_id]
            style_id = value(found[style_id], "w:basedOn")
        return list(found.values())

    def _paragraph_value(self, style_id: str, *path: str) -> str:
        return next(filter(None, (value(style, "w:pPr", *path) for style in self._ancestry(style_id))), "")

    def _run_settings(self, style_id: str) -> Settings:
        if style_id not in self._inherited:
            settings: dict[str, str] = {}
            for style in reversed(self._ancestry(style_id)):
                settings |= _settings(child(style, "w:rPr"))
                if value(style, "w:name").lower().endswith(("hyperlink", "internet link")):
                    settings.pop("w:u", None)  # a link's underline is no insertion
                    settings["link"] = "on"
            self._inherited[style_id] = settings
        return self._inherited[style_id]


def _settings(properties: Element | None) -> dict[str, str]:
    settings = {}
    for element in () if properties is None else properties:
        key = name(element)
        if key == "w:shd":
            settings[key] = "on" if is_shaded(element) else ""
        elif key in _LOOKS or key in _TOGGLES:
            settings[key] = "on" if is_on(element) else ""
        elif key in ("w:vertAlign", "w:color", "w:sz", "w:position"):
            settings[key] = attribute(element, "val")
        elif key == "w:rFonts" and (font := attribute(element, "ascii")):
            settings[key] = font
    return settings


def is_shaded(shading: Element | None) -> bool:
    if shading is None or (pattern := attribute(shading, "val")) == "nil":
        return False
    return pattern not in ("", "clear") or attribute(shading, "fill").lower() not in ("", "auto", "ffffff")


def _look(settings: Settings) -> Look:
    style = _SCRIPTS.get(settings.get("w:vertAlign", ""), Style.PLAIN)
    for key, setting in settings.items():
        if setting and key in _LOOKS:
            style |= _LOOKS[key]
    rise = integer(settings.get("w:position", "")) or 0
    if abs(rise) >= _SCRIPT_RISE and not style & (Style.SUBSCRIPT | Style.SUPERSCRIPT):
        style |= Style.SUPERSCRIPT if rise > 0 else Style.SUBSCRIPT
    return Look(
        style,
        hidden=bool(settings.get("w:vanish")),
        capitals=bool(settings.get("w:caps")),
        font=settings.get("w:rFonts", ""),
        small_capitals=bool(settings.get("w:smallCaps")),
        is_link="link" in settings,
        is_white=_WHITE.fullmatch(settings.get("w:color", "")) is not None and Style.HIGHLIGHT not in style,
        is_tiny=0 < (integer(settings.get("w:sz", "")) or 0) < _SMALLEST_TYPE,
    )
