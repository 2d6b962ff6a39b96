"""The comments that were added or removed. They are no part of the text, so no mark shows them."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ratebook.document import Comment

_LONGEST_QUOTE = 80  # characters


def comment_changes(old: Sequence[Comment], new: Sequence[Comment]) -> list[str]:
    """Each as a sentence. A comment whose words were edited under it is still the same comment."""
    sides = (("removed", _only_in(old, new)), ("added", _only_in(new, old)))
    return [_sentence(comment, verb) for verb, comments in sides for comment in comments]


def _only_in(comments: Sequence[Comment], others: Sequence[Comment]) -> Iterator[Comment]:
    same_place = Counter(comments) & Counter(others)
    elsewhere = Counter((c.author, c.text) for c in (Counter(others) - same_place).elements())
    for comment in comments:
        if same_place[comment]:
            same_place[comment] -= 1
        elif elsewhere[comment.author, comment.text]:
            elsewhere[comment.author, comment.text] -= 1
        else:
            yield comment


def _sentence(comment: Comment, verb: str) -> str:
    words = (
        comment.on
        if len(comment.on) <= _LONGEST_QUOTE
        else comment.on[:_LONGEST_QUOTE].rsplit(" ", 1)[0] + " …"
    )
    author, place = f", by {comment.author}" * bool(comment.author), f", on “{words}”" * bool(words)
    return f"Comment {verb}{author}{place}: “{' '.join(comment.text.split())}”"
