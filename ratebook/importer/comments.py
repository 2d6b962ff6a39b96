"""A Word file's comments as comments in the Markdown, each under the paragraph or table that it is on."""

import re
import textwrap
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence

from ratebook.document import Block, Comment
from ratebook.document.walk import notes, paragraphs

_LONGEST_QUOTE = 60


def comments_by_block(comments: Sequence[Comment], blocks: Sequence[Block]) -> dict[int, list[Comment]]:
    """One on a paragraph that was joined to another, or left out, goes to the block before it."""
    starts = sorted(
        (line.origin.element, index)
        for index, block in enumerate(blocks if comments else ())
        for line in (*paragraphs([block]), *(line for note in notes([block]) for line in note.body))
        if line.origin.element
    )
    found: dict[int, list[Comment]] = defaultdict(list)
    for comment in comments:
        element = comment.origin.element
        place = bisect_right(starts, (element, len(blocks))) if element else 0
        found[starts[place - 1][1] if place else 0].append(comment)
    return found


def comment_lines(comment: Comment, width: int) -> list[str]:
    quote = textwrap.shorten(comment.on, _LONGEST_QUOTE, placeholder=" …")
    facts = filter(None, (comment.author or "Comment", comment.date[:10], quote and f"on “{quote}”"))
    text = re.sub(r"-(?=-+>)", "- ", f"{', '.join(facts)}: {comment.text}")
    return textwrap.wrap(
        f"<!-- {' '.join(text.split())} -->", width, break_long_words=False, break_on_hyphens=False
    )
