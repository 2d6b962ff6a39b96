"""The page that explains each finding code: what it means, why it matters, an example, what to do."""

from pathlib import Path

from ratebook.errors import InputError, did_you_mean

_PAGES = Path(__file__).parent / "codes"


def codes() -> list[str]:
    return sorted(page.stem for page in _PAGES.glob("*.md"))


def explain(code: str) -> str:
    """The code's page, in Markdown."""
    if code not in codes():
        hint = did_you_mean(code, codes()) or "`ratebook explain` lists them all."
        raise InputError(f"`{code}` is not a finding code; {hint}")
    return (_PAGES / f"{code}.md").read_text(encoding="utf-8")


def headline(code: str) -> str:
    """The page's first paragraph."""
    return " ".join(explain(code).partition("\n\n")[0].split())
