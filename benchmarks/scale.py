"""How time and memory grow with ten times the pages: python -m benchmarks.scale"""

import random
import re
from pathlib import Path

from benchmarks.measuring import CYCLE, RATEBOOK, limit, measure, pages, ratio, run


def write_copies(sources, name, copies, reword=str):
    """The cycle with each document so many times, under new names, so that nothing is done only once."""
    original = sources / CYCLE
    settings = (original / "cycle.yaml").read_text(encoding="utf-8")
    listed = re.search(r"documents: \[(.*?)\]", settings, re.DOTALL)[1]
    documents = re.findall(r"\w+", listed)
    mention = re.compile(
        rf"(?<![\w./])(?<!\w-)(?!(?<=table\()\w+\))({'|'.join(documents)})(?=\.[a-z]|/[\w-]+\.csv|\) \}}\}})"
    )
    for copy in range(copies):
        for path in filter(Path.is_file, original.rglob("*")):
            first, *rest = path.relative_to(original).parts
            stem, dot, suffix = first.partition(".")
            text = mention.sub(rf"\1_{copy}", path.read_text(encoding="utf-8"))
            if suffix == "md":
                text = re.sub(r"^# .*?(?= \{|$)", rf"\g<0> {copy}", reword(text), count=1, flags=re.MULTILINE)
            target = sources.joinpath(name, f"{stem}_{copy}{dot}{suffix}", *rest)
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text(text, encoding="utf-8")
    renamed = ", ".join(f"{document}_{copy}" for copy in range(copies) for document in documents)
    (sources / name / "cycle.yaml").write_text(settings.replace(listed, renamed), encoding="utf-8")


def edited(text):
    return text.replace(" each ", " every ").replace(" under ", " pursuant to ")


def write_unrelated(path, count, seed):
    """So many pages of random words, each with a table."""
    chance = random.Random(seed)
    vocabulary = ["".join(chance.choices("etaoinshrdlu", k=5)) for _ in range(1500)]
    vocabulary = ["the", "of", "and", "to", "a", "in", "is", "for", *vocabulary]
    weights = [1 / rank for rank in range(1, len(vocabulary) + 1)]

    def words(length):
        return " ".join(chance.choices(vocabulary, weights, k=length)).capitalize()

    def page():
        rows = (f"Month {n}\t{chance.uniform(10, 60):.2f}\t{chance.uniform(10, 60):.2f}" for n in range(12))
        return "\n\n".join([f"## {words(4)}", *(f"{words(60)}." for _ in range(5)), "\n".join(rows)])

    path.write_text("\n\n".join(page() for _ in range(count)), encoding="utf-8")


def costs(folder, copies):
    old, new = f"old-{copies}", f"new-{copies}"
    write_copies(folder / "sources", old, copies)
    write_copies(folder / "sources", new, copies, edited)
    for seed in (0, 1):
        write_unrelated(folder / f"{seed}.md", 100 * copies, seed)
    commands = {
        "check": ("check", old),
        "build to PDF": ("build", old, "--to", "pdf", "--out", old),
        "redline to PDF": ("redline", old, new, "-o", f"{new}.pdf"),
        "verify of that PDF": ("verify", f"{new}.pdf", "--old", old, "--new", new),
        "redline of unrelated texts to DOCX": ("redline", "0.md", "1.md", "-o", "unrelated.docx"),
    }
    return {name: measure(folder, *RATEBOOK, *command) for name, command in commands.items()}


def benchmark(folder):
    small, large = costs(folder, 1), costs(folder, 10)
    print(f"{pages(folder / 'new-10.pdf'):,} pages against {pages(folder / 'new-1.pdf'):,}")
    for name, cost in large.items():
        yield ratio(name, cost.seconds, small[name].seconds, 12)
        yield limit("its memory", cost.megabytes, "MB", 2000)


if __name__ == "__main__":
    run(benchmark)
