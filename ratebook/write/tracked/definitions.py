"""Give the new file the styles and lists of the old, and have the old text name them as the new file does.

Word numbers its lists afresh when it saves, so one id may mean different lists in the two files.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from itertools import count

from ratebook.ooxml.building import find, qualified, remove, root
from ratebook.ooxml.editing import Editor
from ratebook.ooxml.markup import Element, attribute, child, children, integer, value
from ratebook.ooxml.package import Package
from ratebook.ooxml.properties import Form, ensure, form, insert, put
from ratebook.read.docx.numbering import Lists
from ratebook.read.docx.styles import Styles
from ratebook.write.docx.revisions import Revisions
from ratebook.write.tracked.carrying import Carrier, stories
from ratebook.write.tracked.formatting import track

_VALUE = qualified("w:val")
_STYLE_USES = ("w:pStyle", "w:rStyle", "w:tblStyle")
_STYLE_LINKS = ("w:basedOn", "w:next", "w:link")
# These tie a list to styles and pictures, or tell it from other lists; they do not change its labels.
_TIES = ("w:nsid", "w:tmpl", "w:name", "w:styleLink", "w:pStyle", "w:lvlPicBulletId")


def adopt_definitions(
    old: Package,
    editor: Editor,
    pairs: Iterable[tuple[Element, Element]],
    carrier: Carrier,
    revisions: Revisions,
) -> None:
    """`pairs` are paragraphs that are the same in both versions."""
    if all(_stored(old, kind) == _stored(editor.package, kind) for kind in ("styles", "numbering")):
        return
    for kind in ("styles", "numbering"):
        if source := next(old.parts(kind), None):
            carrier.prepare(source, editor.part(kind) or editor.add_part(kind, root(f"w:{kind}"))[0])
    texts = [part.root for part in stories(old)]
    styles, numbering = editor.part("styles"), editor.part("numbering")
    if numbering:
        _adopt_lists(
            _Numbering(old, old.part("numbering")), _Numbering(editor.package, numbering.root), texts, pairs
        )
    if styles and (sheet := old.part("styles")) is not None:
        _adopt_styles(sheet, styles.root, texts, revisions)


def _stored(package: Package, kind: str) -> list[bytes | None]:
    return [
        package.read(link.target)
        for link in package.relationships(package.main.path).values()
        if link.kind == kind
    ]


def _adopt_styles(old: Element, new: Element, texts: Sequence[Element], revisions: Revisions) -> None:
    olds = {attribute(style, "styleId"): style for style in children(old, "w:style")}
    news = {_style_name(style): style for style in children(new, "w:style")}
    taken = {attribute(style, "styleId").lower() for style in news.values()}
    ids: dict[str, str] = {}

    def adopted(style_id: str) -> str:
        style = olds.get(style_id)
        if style_id in ids or style is None:
            return ids.get(style_id, style_id)
        if (same := news.get(_style_name(style))) is not None:
            ids[style_id] = attribute(same, "styleId")
            if attribute(style, "type") in ("paragraph", "character"):
                for tag in ("w:pPr", "w:rPr"):
                    track(style, same, (tag,), revisions)
            adopted(value(style, "w:basedOn"))
            return ids[style_id]
        ids[style_id] = next(i for n in count() if (i := f"{style_id}{n or ''}").lower() not in taken)
        taken.add(ids[style_id].lower())
        new.append(copy := deepcopy(style))
        copy.set(qualified("w:styleId"), ids[style_id])
        copy.attrib.pop(qualified("w:default"), "")
        for link in find(copy, *_STYLE_LINKS):
            link.set(_VALUE, adopted(link.get(_VALUE, "")))
        return ids[style_id]

    for style_id, style in olds.items():
        if attribute(style, "default") in ("1", "true", "on"):
            adopted(style_id)
    for use in (use for text in texts for use in find(text, *_STYLE_USES)):
        use.set(_VALUE, adopted(use.get(_VALUE, "")))


def _style_name(style: Element) -> tuple[str, str]:
    return attribute(style, "type"), (value(style, "w:name") or attribute(style, "styleId")).lower()


class _Numbering:
    """One file's lists."""

    def __init__(self, package: Package, part: Element | None) -> None:
        self.part, self.sheet = part, package.part("styles")
        self.styles = Styles(self.sheet)
        self.lists = Lists(part, self.styles)
        self.instances = {attribute(found, "numId"): found for found in children(part, "w:num")}
        self.definitions = {
            attribute(found, "abstractNumId"): found for found in children(part, "w:abstractNum")
        }

    def list_of(self, paragraph: Element) -> str:
        list_id = self.styles.paragraph(child(paragraph, "w:pPr")).list_id
        return list_id if list_id in self.instances else ""

    def series(self, list_id: str) -> str:
        """Lists of one series count on from each other."""
        series = value(self.instances[list_id], "w:abstractNumId")
        if style := value(self.definitions.get(series), "w:numStyleLink"):
            return value(self.instances.get(self.styles.list_of(style)), "w:abstractNumId")
        return series

    def form(self, list_id: str) -> tuple[Form, Form]:
        return form(self.untied(self.series(list_id))), form(self.instances[list_id], ("w:abstractNumId",))

    def untied(self, series: str) -> Element:
        definition = (
            deepcopy(self.definitions[series]) if series in self.definitions else root("w:abstractNum")
        )
        for tie in find(definition, *_TIES):
            remove(tie)
        return definition


def _adopt_lists(
    old: _Numbering, new: _Numbering, texts: Sequence[Element], pairs: Iterable[tuple[Element, Element]]
) -> None:
    lines = [line for text in texts for line in find(text, "w:p")]
    votes = Counter((list_id, new.list_of(now)) for was, now in pairs if (list_id := old.list_of(was)))
    in_styles = [] if old.sheet is None else [found.get(_VALUE, "") for found in find(old.sheet, "w:numId")]
    series: defaultdict[str, list[str]] = defaultdict(list)
    for list_id in dict.fromkeys((*map(old.list_of, lines), *in_styles)):
        if list_id in old.instances:
            series[old.series(list_id)].append(list_id)
    ids = _same_lists(
        old, new, [pair for pair, _ in votes.most_common()] + [(i, i) for s in series.values() for i in s]
    )
    for its_series, list_ids in series.items():
        ids |= _copied_lists(old, new, its_series, list_ids, ids)
    for line in lines:
        _spell_out_list(line, old, new, ids)
    for use in (use for text in (*texts, old.sheet) if text is not None for use in find(text, "w:numId")):
        use.set(_VALUE, ids.get(use.get(_VALUE, ""), "0"))


def _same_lists(old: _Numbering, new: _Numbering, candidates: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Old lists that the new file has: defined alike, and one for one, as are their series."""
    ids: dict[str, str] = {}
    series: dict[str, str] = {}
    for was, now in candidates:
        if was in ids or now not in new.instances or now in ids.values():
            continue
        former, later = old.series(was), new.series(now)
        fits = series[former] == later if former in series else later not in series.values()
        if fits and old.form(was) == new.form(now):
            ids[was], series[former] = now, later
    return ids


def _copied_lists(
    old: _Numbering, new: _Numbering, series: str, list_ids: list[str], ids: dict[str, str]
) -> dict[str, str]:
    assert new.part is not None
    missing = [list_id for list_id in list_ids if list_id not in ids]
    home = next((new.series(ids[list_id]) for list_id in list_ids if list_id in ids), None)
    if home is None:
        home = next(_free(new.definitions))
        new.definitions[home] = insert(new.part, old.untied(series))
        new.definitions[home].attrib.clear()
        new.definitions[home].set(qualified("w:abstractNumId"), home)
    copies = dict(zip(missing, _free(new.instances), strict=False))
    for was, now in copies.items():
        instance = new.instances[now] = insert(new.part, deepcopy(old.instances[was]))
        instance.attrib.clear()
        instance.set(qualified("w:numId"), now)
        ensure(instance, "w:abstractNumId").set(_VALUE, home)
        for tie in find(instance, *_TIES):
            remove(tie)
    return copies


def _free(taken: Iterable[str]) -> Iterator[str]:
    return map(str, count(max((integer(key) or 0 for key in taken), default=0) + 1))


def _spell_out_list(paragraph: Element, old: _Numbering, new: _Numbering, ids: dict[str, str]) -> None:
    """Name a paragraph's list in the paragraph, where its style would give it another in the new file."""
    found = old.styles.paragraph(child(paragraph, "w:pPr"))
    place = old.lists.find(found)
    if value(paragraph, "w:pPr", "w:numPr", "w:numId"):
        return
    if new.list_of(paragraph) != ids.get(found.list_id, ""):
        numbering = ensure(paragraph, "w:pPr", "w:numPr")
        put(numbering, "w:ilvl", place[1] if place else 0)
        put(numbering, "w:numId", found.list_id if place else 0)
