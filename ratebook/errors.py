"""The one exception that users meet."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(Exception):
    """Input or usage that cannot be processed (exit status 2). The message is one sentence with the cause."""


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A hint that names the nearest choice, or an empty string."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(word.lower(), by_lower_case, n=1)
    return f"did you mean `{by_lower_case[nearest[0]]}`?" if nearest else ""
