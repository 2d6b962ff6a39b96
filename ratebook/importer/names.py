"""Readable names for files, values and sections."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

_FILLERS = frozenset(("an", "and", "for", "in", "of", "or", "per", "the", "to", "s", "under", "with"))
# These say too little to name anything alone.
GENERAL = frozenset(("rate", "rates", "charge", "charges", "price", "prices", "amount", "general"))
# Words that mean something of their own in a formula.
_KEYWORDS = "above and else for if in no not or row rows then this yes max min sum"
# And those that do in a token, as a unit, or as a file's name on Windows.
_RESERVED = """
    abs all any aux band con count cycle date day define digits example expression formula h item label mean
    mi mo nul number previous prn quarter ratchet ref round runs short sqrt table tiers title week words yr
    portion cents mills w kw mw gw kwh mwh gwh kv hours days months miles
    january february march april may june july august september october november december
"""
_LONGEST = 56


def words_of(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", re.sub("['’]", "", text.lower())).encode("ascii", "replace")
    words = re.findall(r"[a-z0-9]+", plain.decode())
    # The `a` that ends `Appendix A` is no article.
    kept = [w for place, w in enumerate(words, 1) if w not in _FILLERS and (w != "a" or place == len(words))]
    return kept or words


def qualified(path: Sequence[str], most_words: int = 5) -> Iterator[str]:
    """Names for the last of some nested headings: its own words, then with some of each one above it."""
    *above, own = [words for text in path if (words := words_of(re.sub(r"\(.*?\)", "", text)))] or [[]]
    if not above or not GENERAL.issuperset(own):
        yield " ".join(own[:most_words])
    for count in (2, 3):
        for outer in reversed(above):
            if telling := [word for word in outer if word not in own and word not in GENERAL]:
                yield " ".join([*telling[: count + (len(own) == 1)], *own[:3]])
    yield " ".join(own[:most_words])


class Names:
    """Hands out each name once."""

    def __init__(self, taken: Iterable[str] = (), separator: str = "_", *, reserved: bool = True) -> None:
        self.taken = {*taken, *_KEYWORDS.split(), *(_RESERVED.split() if reserved else ())}
        self.separator = separator

    def take(self, *choices: str, kind: str) -> str:
        """The first choice that is free, or else the first with a number."""
        names = [self._joined(words, kind) for choice in choices if (words := words_of(choice))]
        name = base = next((name for name in names if name not in self.taken), names[0] if names else kind)
        count = 0 if base in _RESERVED.split() else 1
        while name in self.taken:
            count += 1
            name = f"{base}{self.separator}{count}"
        self.taken.add(name)
        return name

    def _joined(self, words: list[str], kind: str) -> str:
        """Whole words, as many as fit. A name never starts with a digit."""
        name, *rest = [kind, *words] if words[0][0].isdigit() else words
        for word in rest:
            if len(name) + len(word) >= _LONGEST:
                break
            name += self.separator + word
        return name[:_LONGEST]
