"""Readable names for files, values and sections."""

import re
import unicodedata
from collections.abc import Iterable

_FILLERS = frozenset(("a", "an", "and", "for", "in", "of", "or", "per", "the", "to", "s"))
# Words that mean something of their own in a formula.
_KEYWORDS = "above and else for if in no not or row rows then this yes max min sum"
# And those that do in a token, as a unit, or as a file's name on Windows.
_RESERVED = """
    abs all any aux band con count cycle date day define example expression formula h item label mean mi mo nul
    number previous prn quarter ratchet ref round runs short sqrt table tiers title week words yr portion cents
    mills w kw mw gw kwh mwh gwh kv hours days months miles
    january february march april may june july august september october november december
"""
_LONGEST = 40


def slug(text: str, separator: str = "_", most_words: int = 5) -> str:
    plain = unicodedata.normalize("NFKD", text.lower()).encode("ascii", "ignore").decode()
    words = re.findall(r"[a-z0-9]+", plain)
    words = [word for word in words if word not in _FILLERS] or words
    return separator.join(words[:most_words])[:_LONGEST].strip(separator)


class Names:
    """Hands out each name once."""

    def __init__(self, taken: Iterable[str] = (), separator: str = "_", *, reserved: bool = True) -> None:
        self.taken = {*taken, *_KEYWORDS.split(), *(_RESERVED.split() if reserved else ())}
        self.separator = separator

    def take(self, *choices: str, kind: str) -> str:
        """The first choice that is free, or else the first with a number. A name never starts with a digit."""
        names = [slug(choice, self.separator, 6) for choice in choices]
        names = [f"{kind}{self.separator}{name}" if name[0].isdigit() else name for name in names if name]
        name = next((name for name in names if name not in self.taken), names[0] if names else kind)
        base, count = name, 1
        while name in self.taken:
            count += 1
            name = f"{base}{self.separator}{count}"
        self.taken.add(name)
        return name
