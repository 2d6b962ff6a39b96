"""Start the next cycle: its settings, and what in it wants a look."""

from ratebook.filing.roll.increase import Increase, parse_increase
from ratebook.filing.roll.review_list import Look, looks_in
from ratebook.filing.roll.settings import next_settings

__all__ = ["Increase", "Look", "looks_in", "next_settings", "parse_increase"]
