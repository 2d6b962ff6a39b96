"""One version's blocks while they are being paired."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ratebook.document import Block, Paragraph, Role
from ratebook.redline.likeness import profile_of, sketch

HEADINGS = (Role.TITLE, Role.HEADING)
EQUATIONS = (Role.FORMULA, Role.WHERE, Role.STEP)
NO_HOME = -1


class Side:
    def __init__(self, blocks: Sequence[Block]) -> None:
        self.blocks = blocks
        self.profiles = list(map(profile_of, blocks))
        self.roles = [block.role if isinstance(block, Paragraph) else None for block in blocks]
        self.homes = _homes(self.roles)
        self.partners: dict[int, int] = {}  # the blocks paired so far

    def free(self, indexes: Iterable[int]) -> list[int]:
        return [index for index in indexes if index not in self.partners]

    def is_free(self, index: int) -> bool:
        return 0 <= index < len(self.blocks) and index not in self.partners

    def said_once(self, indexes: Sequence[int]) -> list[int]:
        counts = Counter(self.profiles[index].text for index in indexes)
        return [index for index in indexes if counts[self.profiles[index].text] == 1]

    def sketch(self, indexes: Iterable[int]) -> str:
        return "".join(self.profiles[index].sketch for index in indexes)

    def labelled_sketch(self, indexes: Iterable[int]) -> str:
        """With the labels, which another reader may have taken for text."""
        return "".join(sketch(self.profiles[index].label) + self.profiles[index].sketch for index in indexes)


def join(old: Side, new: Side, pairs: Iterable[tuple[int, int]]) -> None:
    for i, j in pairs:
        old.partners[i], new.partners[j] = j, i


def _homes(roles: Sequence[Role | None]) -> list[int]:
    """The heading that each block stands under; for a line of a worked example, the example's title."""
    homes: list[int] = []
    heading = caption = NO_HOME
    for index, role in enumerate(roles):
        if role in HEADINGS:
            heading = index
        if role is not Role.STEP:
            caption = index if role is Role.CAPTION else heading
        homes.append(caption if role is Role.STEP else heading)
    return homes
