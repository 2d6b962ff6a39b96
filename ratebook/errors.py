"""The one exception that users meet."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(Exception):
    """Input or usage that cannot be processed (exit status 2). The message is one sentence with the cause."""


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that `word` is most likely a misspelling of."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    close = get_close_matches(word.lower(), by_lower_case, n=1)
    return by_lower_case[close[0]] if close else None


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A hint that names the nearest choice, or an empty string."""
    meant = nearest(word, choices)
    return f"did you mean `{meant}`?" if meant else ""
