"""Headers and footers, each distinct line once and without its page number."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ratebook.document import Paragraph, Role
from ratebook.document.content import merged, stripped, without
from ratebook.document.walk import text_of

PAGE_NUMBER = "\uffff"  # stands for a page field; XML cannot hold this character

_NUMBERS = rf"(?:\b(?:[A-Z]{{1,3}}-))?{PAGE_NUMBER}(?:\s*(?i:of|/)\s*(?:{PAGE_NUMBER}|\d+))?"
_PAGE = re.compile(rf"[-–—]\s*{_NUMBERS}\s*[-–—]|(?:[-–—|·•,]\s+)?(?i:\b(?:page|pg\.?|p\.)\s*)?{_NUMBERS}")


def running_lines(lines: Iterable[Paragraph], role: Role) -> list[Paragraph]:
    distinct: dict[Paragraph, None] = {}
    for line in lines:
        content = line.content
        for page in reversed(list(_PAGE.finditer(text_of(content)))):
            content = merged(without(content, *page.span()))
        if content is not line.content:
            content = stripped(content)
        if content or line.label:
            distinct[replace(line, content=content, role=role, level=0, former_shape=None)] = None
    return list(distinct)
