"""A reference to a section of this book that was typed by hand, and so will not follow a renumbering."""

import re
from collections.abc import Iterator

from ratebook.checks.cycle.words import TOKEN, Words
from ratebook.findings import Finding, Severity
from ratebook.sources import Book
from ratebook.sources.chapter import Chapter
from ratebook.sources.labels import cited

_PART = r"(?:\.?\(\w{1,4}\)|\.(?:\d+|[A-Za-z]{1,4})\b)"
_LABEL = rf"(?P<label>[IVX]+\b{_PART}*|(?:\d+|[A-Z])(?=\.[\w(]){_PART}+)"
_OWNER_BEFORE = re.compile(rf"(?<![.:;\n] )(?<!\n)\b([A-Z][\w.-]*[\w]|{TOKEN}),? $")
_OWNER_AFTER = re.compile(r"[^ ]*(?:,? (?:and|or|through|to) [^ ]+)* of (?:the )?(?!this|these)([^ ,;]+)")


def check_typed_references(book: Book, words: Words) -> Iterator[Finding]:
    chapters = [chapter for each in reversed(book.with_used()) for chapter in each.chapters.values()]
    ours = {name: chapter for chapter in chapters for name in (chapter.cite, chapter.label) if name}
    cites = "".join(f"|{re.escape(name)}" for name in ours if " " not in name)
    initials = re.escape("SsPp" + "".join(name[0] for name in ours))  # to look for first, which is quicker
    pattern = rf"(?=[{initials}])\b(?P<word>(?:[Ss]ubs|[Ss])ections?|[Pp]aragraphs?{cites}) {_LABEL}"
    for match in re.finditer(pattern, words.text):
        before = _OWNER_BEFORE.search(words.text, max(match.start() - 40, 0), match.start())
        after = _OWNER_AFTER.match(words.text, match.end())
        owner = match["word"] if match["word"] in ours else (after or before or ["", ""])[1].rstrip(".")
        # Statutes, tariffs and contracts have sections too.
        if owner and owner != TOKEN and owner.removesuffix("s") not in ours and owner not in ours:
            continue
        origin = words.origin(match)
        home = book.home_of(origin)
        chapter = ours.get(owner) or ours.get(owner.removesuffix("s")) or (home[1] if home else None)
        yield Finding(
            "typed-reference",
            f"the reference to {match['label']} is typed by hand, and will not follow a renumbering",
            origin,
            Severity.WARNING,
            notes=(_what_it_names(match["label"], chapter),) if chapter and owner != TOKEN else (),
            help=f'write {{{{ ref(ID) }}}}; or {{{{ "{match[0]}" }}}} if it is in another document',
        )


def _what_it_names(label: str, chapter: Chapter) -> str:
    def parts(citation: str) -> list[str]:
        return re.findall(r"\w+", citation)

    sections = (draft for draft in chapter.manuscript.drafts if draft.is_section)
    draft = next((draft for draft in sections if parts(cited(draft)) == parts(label)), None)
    if draft is None:
        return f"{chapter.cite} has no section {label}"
    return f"{chapter.cite} section {label} is now at {draft.origin.file}:{draft.origin.line}"
