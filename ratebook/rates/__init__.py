"""A document's rates, each with its label, unit, place and date."""

from ratebook.rates.listing import find_rates
from ratebook.rates.model import Listing, Place, Rate, Unlisted

__all__ = ["Listing", "Place", "Rate", "Unlisted", "find_rates"]
