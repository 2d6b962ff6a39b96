"""Running heads differ between honest versions too, so a difference is only a warning."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from ratebook.document import Paragraph, Role
from ratebook.document.walk import block_text
from ratebook.findings import Finding, Severity
from ratebook.verify.faults import quoted
from ratebook.verify.looks import at_face_value
from ratebook.verify.pieces import Side, flatten
from ratebook.verify.subject import Subject

_LEGEND = re.compile(r"legend\b\D*$", re.IGNORECASE)
# What a tariff sheet says of itself is like a page number: no part of the text that it carries.
_IMPRINT = re.compile(
    r"(?:cancell?ing )?(?:original|(?:\w+ )?revised) .{0,20}sheet no\. \S+|\bsheet \d\w*|\(continued\)"
    r"|\b(?:advice|decision) \S*\d\S*|\b(?:issued|submitted|effective) \w+ \d+, \d{4}|\bissued by\b\D*"
)
_TITLES = (Role.TITLE, Role.COVER_TITLE)
_MOST_QUOTED = 4


def sides_of(line: Paragraph) -> dict[Side, str]:
    """A line with its marks rejected, and accepted."""
    pieces = flatten([line])
    kept = {side: zip(pieces, at_face_value(pieces, side), strict=True) for side in Side}
    return {side: " ".join("".join(p.text for p, keep in kept[side] if keep).split()) for side in Side}


def running_findings(redline: Subject, versions: Mapping[Side, Subject]) -> Iterator[Finding]:
    marked = [(line, sides_of(line)) for line in redline.document.running]
    marked = [(line, texts) for line, texts in marked if not _LEGEND.match(texts[Side.NEW])]
    blocks = (block for subject in (redline, *versions.values()) for block in subject.document.blocks)
    titles = _words(" ".join(block_text(b) for b in blocks if isinstance(b, Paragraph) and b.role in _TITLES))
    for side, version in versions.items():
        own = [sides_of(line)[Side.NEW] for line in version.document.running]
        if version.is_plain_text and not own:
            continue
        shown, known = _words(" ".join(texts[side] for _, texts in marked)), _words(" ".join(own))
        missing = [text for text in own if not _words(text) <= shown]
        # A head often repeats the title of the part that it stands over.
        extra = [(line, texts[side]) for line, texts in marked if not _words(texts[side]) <= known | titles]
        extra = [(line, text) for line, text in extra if not _is_imprint(text, known | titles)]
        if missing or extra:
            origin = replace((extra or marked or [(Paragraph(()), "")])[0][0].origin, file=redline.name)
            expected, found = _listed(missing), _listed([text for _, text in extra])
            here, there = (quoted(text) if text else "nothing" for text in (found, expected))
            message = f"the running heads have {here} where those of {version.name} have {there}"
            yield Finding(
                "running-head-differs", message, origin, Severity.WARNING, expected=expected, found=found
            )


def _is_imprint(text: str, known: set[str]) -> bool:
    return _words(_IMPRINT.sub(" ", text.lower())) <= known


def _words(text: str) -> set[str]:
    words = set(re.findall(r"[$(-]*\w+(?:[.,]\d+)*%?", text.lower()))
    return words - {"page", "of"}


def _listed(texts: list[str]) -> str:
    distinct = list(dict.fromkeys(texts))
    more = f" and {len(distinct) - _MOST_QUOTED} more" if len(distinct) > _MOST_QUOTED else ""
    return " / ".join(distinct[:_MOST_QUOTED]) + more
