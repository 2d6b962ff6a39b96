"""The tokens that two texts share, in order, by diff-match-patch."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence

from diff_match_patch import diff_match_patch

Pair = tuple[int, int]  # a token's rank in the old text and in the new

# The exact comparison takes time in the square of the tokens that differ, so longer texts are cut first.
_MOST_TOKENS = 1500
_PHRASE = 3  # tokens; a cut is made at a phrase that each text has once

_DIFFER = diff_match_patch()
_DIFFER.Diff_Timeout = 0  # with a time-out, the marks would depend on the machine's speed


def common_tokens(old: Sequence[str], new: Sequence[str]) -> Iterator[Pair]:
    characters: dict[str, str] = {}
    was, now = (
        "".join([characters.setdefault(token, chr(len(characters))) for token in side]) for side in (old, new)
    )
    return _common(was, now, 0, 0)


def _common(old: str, new: str, i: int, j: int) -> Iterator[Pair]:
    if set(old).isdisjoint(new):
        return
    if len(old) * len(new) > _MOST_TOKENS**2 and old != new:
        cuts = _cuts(old, new) or [(len(old) // 2, len(new) // 2)]
        for (a, b), (next_a, next_b) in zip([(0, 0), *cuts], [*cuts, (len(old), len(new))], strict=True):
            yield from _common(old[a:next_a], new[b:next_b], i + a, j + b)
        return
    for operation, text in _DIFFER.diff_main(old, new, checklines=False):
        if operation == _DIFFER.DIFF_EQUAL:
            yield from zip(range(i, i + len(text)), range(j, j + len(text)), strict=True)
        i += len(text) * (operation != _DIFFER.DIFF_INSERT)
        j += len(text) * (operation != _DIFFER.DIFF_DELETE)


def _cuts(old: str, new: str) -> list[Pair]:
    """The longest chain of phrases that stand once in each text, and in the same order."""
    was, now = _lone_phrases(old), _lone_phrases(new)
    ends: list[int] = []
    last: list[Pair] = []
    before: dict[Pair, Pair | None] = {}
    for pair in ((at, now[phrase]) for phrase, at in was.items() if phrase in now):
        length = bisect_left(ends, pair[1])
        before[pair] = last[length - 1] if length else None
        ends[length : length + 1], last[length : length + 1] = [pair[1]], [pair]
    chain = last[-1:]
    while chain and (earlier := before[chain[-1]]):
        chain.append(earlier)
    return [pair for pair in reversed(chain) if pair != (0, 0)]


def _lone_phrases(text: str) -> dict[str, int]:
    phrases = [text[at : at + _PHRASE] for at in range(len(text) - _PHRASE + 1)]
    counts = Counter(phrases)
    return {phrase: at for at, phrase in enumerate(phrases) if counts[phrase] == 1}
