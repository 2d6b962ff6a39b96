"""Start a project: two small cycles, editor schemas and a CI workflow."""

import json
from importlib.metadata import distribution
from pathlib import Path
from urllib.parse import urlsplit

from ratebook.errors import InputError
from ratebook.files import write_files
from ratebook.sources.schema import json_schemas
from ratebook.write.wheel import own_wheel

_STARTER = Path(__file__).parent.parent / "starter"
_RATE_CASE = ("valley-2026", "valley-2027")
# A repository that was just made has these already, and they are the user's.
_OPTIONAL = ("README.md", ".gitignore", ".pre-commit-config.yaml", ".vscode/settings.json")


def init(folder: str | Path, *, rate_case: bool = False) -> tuple[Path, ...]:
    """Write the project into `folder`, and return its files. No file is overwritten.

    With `rate_case`, its cycles are the sample whose rates come from a design workbook.
    """
    folder = Path(folder)
    files = {
        # Under their real names, git and other tools would obey these files inside this package.
        path.relative_to(_STARTER).as_posix().replace("dot-", "."): path.read_bytes()
        for path in sorted(_STARTER.rglob("*"))
        if path.is_file()
    }
    if rate_case:
        files = {name: data for name, data in files.items() if not name.startswith("sources/")} | _rate_case()
        files["README.md"] = (
            files["README.md"]
            .replace(b"rates-20", b"valley-20")
            .replace(b"Example Power", b"Pine Valley Utilities")
        )
    files |= {f"schemas/{name}": text.encode() for name, text in json_schemas().items()}
    files |= _requirements()
    taken = [name for name in files if (folder / name).exists() or (folder / name).is_symlink()]
    if clash := next((name for name in taken if name not in _OPTIONAL), None):
        raise InputError(f"{folder / clash} exists, and will not be overwritten: choose an empty folder.")
    outputs = {folder / name: data for name, data in files.items() if name not in taken}
    write_files(outputs)
    return tuple(outputs)


def _rate_case() -> dict[str, bytes]:
    # A wheel holds the sample inside the package; a checkout has it with the others.
    homes = (_STARTER.parent / "samples", _STARTER.parent.parent / "sources")
    home = next((each for each in homes if all((each / cycle).is_dir() for cycle in _RATE_CASE)), None)
    if home is None:
        raise InputError("this copy of ratebook was installed without the sample rate case.")
    paths = (path for cycle in _RATE_CASE for path in sorted((home / cycle).rglob("*")) if path.is_file())
    return {f"sources/{path.relative_to(home).as_posix()}": path.read_bytes() for path in paths}


def _requirements() -> dict[str, bytes]:
    """Let CI install this very ratebook, which no index has, without the user's passwords or keys."""
    installed = distribution("ratebook")
    source = json.loads(installed.read_text("direct_url.json") or "{}")
    url = urlsplit(source.get("url", ""))
    if url.scheme == "https" and not url.username and (revision := source.get("vcs_info")):
        return {"requirements.txt": f"ratebook @ git+{url.geturl()}@{revision['commit_id']}\n".encode()}
    wheel = f"vendor/ratebook-{installed.version}-py3-none-any.whl"
    return {"requirements.txt": f"./{wheel}\n".encode(), wheel: own_wheel(installed)}
