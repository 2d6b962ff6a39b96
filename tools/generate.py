"""Write the files that are made from the code: the findings reference and the JSON Schemas."""

from pathlib import Path

from ratebook.findings.catalogue import codes, explain
from ratebook.sources.schema import json_schemas

ROOT = Path(__file__).resolve().parent.parent

INTRODUCTION = """# Findings

<!-- Made by tools/generate.py from ratebook/findings/codes/. -->

Each finding has a code. `ratebook explain CODE` prints the same text as this page. An **error** fails the
run, a **warning** fails it only with `--strict`, and a **note** never does.
"""


def generated() -> dict[Path, str]:
    pages = "".join(f"\n## {code}\n\n{explain(code)}" for code in codes())
    schemas = {ROOT / "schemas" / name: text for name, text in json_schemas().items()}
    return {ROOT / "docs/findings.md": INTRODUCTION + pages, **schemas}


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8", newline="\n")
