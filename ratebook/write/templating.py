"""Jinja2 templates, sandboxed. A project's own `templates/` overrides ours file by file."""

import base64
import hashlib
import re
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from pathlib import Path, PurePosixPath

from jinja2 import BaseLoader, Environment, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from ratebook.errors import InputError
from ratebook.files import decode_text, read_bytes

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel holds the templates inside the package; a checkout has them beside it.
BUILT_IN = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"

_ASSET_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
    ".otf": "font/otf",
    ".woff2": "font/woff2",
}
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'"
_DOCTYPE = re.compile(r"\A\s*(<!doctype html>\s*)?(<html( lang=\"[\w-]+\")?>\s*(<head>\s*)?)?", re.IGNORECASE)


class _Loader(BaseLoader):
    def __init__(self, overrides: Path | None) -> None:
        self.overrides = overrides

    def own(self, name: str) -> Path | None:
        """The project's file of this name, if it has one."""
        parts = PurePosixPath(name.replace("\\", "/")).parts
        if not parts or parts[0].startswith("/") or ".." in parts or ":" in name or "\0" in name:
            raise InputError(f"A template asks for `{name}`, which is outside the templates folder.")
        if self.overrides is None or not (path := self.overrides.joinpath(*parts)).exists():
            return None
        if not path.resolve().is_relative_to(self.overrides.parent.resolve()):
            raise InputError(f"{path} is a link that leads outside the project.")
        return path

    def find(self, name: str) -> Path:
        # `ratebook/book.html` is always ours, so that an override can extend the file that it replaces.
        path = self.own(name) or BUILT_IN / name.removeprefix("ratebook/").lstrip("/\\")
        if not path.is_file():
            raise TemplateNotFound(name, f"there is no template file `{name}`")
        return path

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        path = self.find(template)
        return decode_text(read_bytes(path), str(path)), str(path), lambda: True


class Templates(ImmutableSandboxedEnvironment):
    """An environment whose templates can call `stylesheet(name, ...)`, `asset(name)` and `script(name)`."""

    def __init__(self, overrides: Path | None) -> None:
        self._files = _Loader(overrides)
        super().__init__(
            loader=self._files,
            autoescape=lambda name: name is None or not name.endswith((".md", ".txt")),
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        self._scripts: set[str] = set()
        del self.globals["lipsum"], self.filters["random"]  # the same sources give the same bytes
        self.globals.update(stylesheet=self.stylesheet, asset=self.asset, script=self.script)

    def is_safe_attribute(self, obj: object, attr: str, value: object) -> bool:
        # A field of one of our views is plain data; the general test would take a third of rendering.
        is_field = attr in getattr(type(obj), "__dataclass_fields__", ()) and not attr.startswith("_")
        return is_field or super().is_safe_attribute(obj, attr, value)

    def asset(self, name: str) -> str:
        """A picture or font of the templates folder, as a `data:` address."""
        path = self._files.find(name)
        if path.suffix.lower() not in _ASSET_TYPES:
            raise InputError(f"{path} cannot be embedded: use one of {', '.join(_ASSET_TYPES)}.")
        return (
            f"data:{_ASSET_TYPES[path.suffix.lower()]};base64,{base64.b64encode(read_bytes(path)).decode()}"
        )

    def stylesheet(self, *names: str) -> Markup:
        """The text of these stylesheets, with the pictures and fonts that they name embedded."""
        sheets = []
        for name in names:
            css = self.render(name)
            if self._files.overrides:
                from ratebook.write.template_guard import confined_css

                css = confined_css(css, str(self._files.find(name)), self.asset)
            sheets.append(css.replace("</", "<\\/"))
        return Markup("\n".join(sheets))

    def script(self, name: str) -> Markup:
        """A `<script>` element. Scripts are always ours: a project cannot add or replace one."""
        code = _Loader(None).find(name).read_text(encoding="utf-8")
        self._scripts.add(code)
        return Markup("<script>{}</script>").format(Markup(code))

    def render(self, name: str, /, **context: object) -> str:
        """A template's output. A fault in a project's template is an `InputError` with its place."""
        with self._faults_placed(name):
            return self.get_template(name).render(context)

    def markup(self, name: str, /, **context: object) -> str:
        """As `render`, for HTML: refused if a project's templates made it run or fetch anything."""
        html = self.render(name, **context)
        if self._files.overrides:
            from ratebook.write.template_guard import refuse_active_html

            refuse_active_html(html, str(self._files.overrides), self._scripts)
        return html

    def page(self, name: str, /, *, live: bool = False, **context: object) -> bytes:
        """A whole HTML file, which a browser lets run only our scripts and, unless `live`, fetch nothing."""
        html = self.markup(name, **context)
        digests = [hashlib.sha256(code.encode()).digest() for code in sorted(self._scripts) if code in html]
        scripts = " ".join(f"'sha256-{base64.b64encode(digest).decode()}'" for digest in digests) or "'none'"
        policy = f"{_POLICY}; script-src {scripts}" + ("; connect-src 'self'" if live else "")
        head = f'<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        return _DOCTYPE.sub(lambda start: start.group() + head, html, count=1).encode(errors="replace")

    @contextmanager
    def _faults_placed(self, name: str) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except Exception as error:
            overrides = self._files.overrides
            if overrides is None:
                raise
            frames = traceback.extract_tb(error.__traceback__)
            places = [
                f"{f.filename}:{f.lineno}" for f in frames if Path(f.filename).is_relative_to(overrides)
            ]
            cause = error.message if isinstance(error, TemplateSyntaxError) else str(error)
            place = places[-1] if places else f"{name}, with the templates in {overrides}"
            raise InputError(f"{place}: {(cause or type(error).__name__).rstrip('.')}.") from error


def environment(overrides: Path | None = None) -> Templates:
    """The templates, with those in the folder `overrides` (if it exists) in place of ours."""
    has_own = overrides and overrides.is_dir() and not overrides.samefile(BUILT_IN)
    return Templates(overrides) if has_own else _built_in()


_built_in = lru_cache(partial(Templates, None))
