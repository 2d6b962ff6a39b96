"""Start the next cycle: its settings, and what in it needs review."""

from ratebook.filing.roll.increase import Increase, parse_increase
from ratebook.filing.roll.review_list import ReviewItem, review_items
from ratebook.filing.roll.settings import next_settings

__all__ = ["Increase", "ReviewItem", "next_settings", "parse_increase", "review_items"]
