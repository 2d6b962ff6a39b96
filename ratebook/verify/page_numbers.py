"""A page number proves itself by keeping step with the pages."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

# What a tariff sheet says of itself is like a page number: no part of the text that it carries.
IMPRINT = re.compile(
    r"(?:cancell?ing )?(?:original|(?:\w+ )?revised) .{0,20}sheet no\. \S+|\bsheet \d\w*|\(continued\)"
    r"|\b(?:advice|decision) \S*\d\S*|\b(?:issued|submitted|effective):? \w+ \d+[,.] \d{4}|\bissued by\b\D*"
)
_ALONE = re.compile(r"(page|pg\.|p\.)?-?(?:[a-z]{1,3}-)?(?:(\d{1,5})|[ivx]{1,5})-?(?:(?:of|/)(\d{1,5}))?")
_NUMBER = re.compile(r"(?<![\d$])(?<!\d[.,])\d{1,5}(?![\d%]|[.,]\d)")


class PageNumbers:
    """Made from the page and the letters of every line that may hold a page number."""

    def __init__(self, lines: Iterable[tuple[int, str]], pages: int) -> None:
        self._pages = pages
        self._in_step: defaultdict[tuple[str, int], set[int]] = defaultdict(set)
        for page, letters in lines:
            for step in _steps(page, letters):
                self._in_step[step].add(page)

    def is_alone(self, page: int, letters: str) -> bool:
        """Whether the line is the page's number and nothing else."""
        alone = _ALONE.fullmatch(letters)
        if alone is None:
            return False
        is_own = alone[2] == str(page) and alone[3] in (None, str(self._pages))
        return bool(alone[1] or not alone[2] or is_own) or self.is_in(page, letters)

    def is_in(self, page: int, letters: str) -> bool:
        """Whether other pages have the same line, with a number that keeps step."""
        return any(self._in_step[step] - {page} for step in _steps(page, letters))


def _steps(page: int, letters: str) -> Iterator[tuple[str, int]]:
    """For each number in a line: the rest of the line, and how far the number is ahead of the page."""
    if (alone := _ALONE.fullmatch(letters)) and alone[2]:
        yield "", int(alone[2]) - page
    else:
        for number in _NUMBER.finditer(letters):
            yield f"{letters[: number.start()]}#{letters[number.end() :]}", int(number[0]) - page
