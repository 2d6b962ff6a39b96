"""A file of the package."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Enclosure:
    name: str
    role: str  # for programs: clean, marked, changes, workpapers, impact, letter and so on
    description: str  # for people
    data: bytes
