"""Print each dependency of pyproject.toml pinned to its stated minimum, as pip's constraints."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))
for requirement in project["project"]["dependencies"]:
    if found := re.match(r"([\w.-]+)[>=]=([\d.]+)", requirement):
        print(f"{found[1]}=={found[2]}")
