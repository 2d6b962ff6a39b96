"""Two small cycles, and their impact."""

from ratebook.commands.impact import impact
from tests.support import write_tree


def compared(folder, old, new=None, customers=None, *, years=(2026, 2027), files=None, path=None, **options):
    """`old` and `new` are the YAML of one document; each cycle lasts a calendar year."""
    for name, year, text in (("old", years[0], old), ("new", years[1], new or old)):
        settings = f"title: Rates of {year}\neffective: {year}-01-01\nexpires: {year}-12-31\n"
        settings += "time_zone: America/Chicago\n" + "supersedes: old\n" * (name == "new")
        cycle = {"cycle.yaml": f"format: 1\ndocuments: [r]\n{settings}", "r.md": "# Retail\n", "r.yaml": text}
        write_tree(folder / "sources" / name, cycle)
    write_tree(folder, files or {})
    if customers is not None:
        options["customers"] = write_tree(folder, {"loads.csv": customers}) / "loads.csv"
    if path:
        options["customers"] = folder / path
    return impact("old", "new", sources=folder / "sources", **options)


def figures(changes):
    return {change.name: (float(change.old), float(change.new)) for change in changes}


def totals(found):
    return figures(customer.total for customer in found.customers)
