"""Refuse what a project's templates may not do: run a script, or name anything outside the file."""

from collections.abc import Callable, Collection, Iterable, Iterator
from html.parser import HTMLParser
from typing import Any, NoReturn

import tinycss2

from ratebook.errors import InputError

_ACTIVE_ELEMENTS = {"applet", "base", "embed", "form", "frame", "iframe", "link", "object"}
_ADDRESS_ATTRIBUTES = {"src", "srcset", "href", "xlink:href", "poster", "background", "ping", "data"}
_WEB_LINKS = ("https://", "http://", "mailto:")


def confined_css(css: str, place: str, embed: Callable[[str], str] | None = None) -> str:
    """`css` with each `url(file)` replaced by `embed(file)`. Any other address is refused."""
    tokens = tinycss2.parse_component_value_list(css)
    changed = False
    for token in _every_token(tokens):
        if token.type == "at-keyword" and token.lower_value == "import":
            raise InputError(f"{place}:{token.source_line}: a stylesheet may not use @import.")
        for address in _addresses(token):
            if address.value.startswith(("data:", "#")):
                continue
            if embed is None or ":" in address.value or address.value.startswith("//"):
                raise InputError(
                    f"{place}:{token.source_line}: a stylesheet may not fetch `{address.value}`."
                )
            address.value = embed(address.value)
            quoted = f'"{address.value}"'
            address.representation = f"url({quoted})" if address.type == "url" else quoted
            changed = True
    return str(tinycss2.serialize(tokens)) if changed else css


def refuse_active_html(html: str, place: str, our_scripts: Collection[str]) -> None:
    audit = _Audit(place, our_scripts)
    audit.feed(html)
    audit.close()


def _every_token(tokens: Iterable[Any]) -> Iterator[Any]:
    waiting = list(tokens)[::-1]
    while waiting:
        token = waiting.pop()
        yield token
        waiting += reversed(getattr(token, "content", None) or getattr(token, "arguments", ()))


def _addresses(token: Any) -> list[Any]:
    if token.type == "url":
        return [token]
    if token.type == "function" and token.lower_name.endswith(("url", "src", "image", "image-set")):
        return [argument for argument in token.arguments if argument.type == "string"]
    return []


class _Audit(HTMLParser):
    def __init__(self, place: str, our_scripts: Collection[str]) -> None:
        super().__init__()
        self.place = place
        self.our_scripts = our_scripts
        self.inside = ""

    def refuse(self, what: str) -> NoReturn:
        raise InputError(
            f"The templates in {self.place} may not run or fetch anything, but they write {what}."
        )

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        is_data = tag == "script" and dict(reversed(attrs)).get("type") == "application/json"
        self.inside = "" if is_data else tag
        if tag in _ACTIVE_ELEMENTS:
            self.refuse(f"a <{tag}> element")
        for name, value in attrs:
            if name.startswith("on") or name == "http-equiv":
                self.refuse(f"the attribute `{name}`")
            if name == "style" and value and "(" in value:
                confined_css(value, f"{self.place}, style attribute")
            allowed = ("#", *_WEB_LINKS) if (tag, name) == ("a", "href") else ("#", "data:image/")
            if name in _ADDRESS_ATTRIBUTES and value and (name == "srcset" or not value.startswith(allowed)):
                self.refuse(f"the address `{value[:80]}` (embed a picture with `asset`)")

    def handle_endtag(self, tag: str) -> None:
        self.inside = ""

    def handle_data(self, data: str) -> None:
        if self.inside == "script" and data not in self.our_scripts:
            self.refuse("a script")
        if self.inside == "style":
            confined_css(data, f"{self.place}, <style> element")
