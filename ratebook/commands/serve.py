"""A live preview, for this computer only."""

import hashlib
import os
import socketserver
import sys
import threading
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from ratebook.commands.check import check_books
from ratebook.errors import InputError
from ratebook.redline import redline
from ratebook.sources import Project
from ratebook.write.html.preview import Toolbar, write_failure, write_preview

_ADDRESS = "127.0.0.1"
_USUAL_PORT = 8000


def serve(
    cycle: str | Path | None = None, *, port: int | None = None, sources: str | Path = "sources"
) -> "PreviewServer":
    """A server that is listening at its `url`: call its `serve_forever`, in a `with` block.

    By default it takes port 8000, or any free port if that one is in use.
    """
    preview = _Preview(Path(sources), str(cycle) if cycle else None)
    if port is None:
        with suppress(OSError):
            return PreviewServer(preview, _USUAL_PORT)
    try:
        return PreviewServer(preview, port or 0)
    except (OSError, OverflowError) as error:
        raise InputError(f"Port {port} cannot be used ({error}): choose another.") from error


class _Preview:
    """The pages, made again whenever a source file or template has changed."""

    def __init__(self, sources: Path, cycle: str | None) -> None:
        self.sources = sources
        project = Project(sources)
        self.first = cycle or max(project.cycles(), key=lambda name: _last_edit(sources / name))
        book = project.open(self.first)
        self._watched = {sources, book.root / "templates", *book.folders}
        self._pages: dict[tuple[str, bool], bytes] = {}
        self._stamp_of_pages = ""
        self._lock = threading.Lock()

    def stamp(self) -> str:
        """Differs after any save."""
        files = [entry for folder in sorted(self._watched) for entry in _files(folder)]
        return hashlib.sha256(ascii(files).encode()).hexdigest()[:16]

    def cycles(self) -> list[str]:
        try:
            return sorted({*Project(self.sources).cycles(), self.first})
        except InputError:
            return [self.first]

    def page(self, cycle: str, *, marked: bool) -> bytes:
        with self._lock:
            stamp = self.stamp()
            if stamp != self._stamp_of_pages:
                self._pages, self._stamp_of_pages = {}, stamp
            if (cycle, marked) not in self._pages:
                toolbar = Toolbar(cycle, self.cycles(), stamp, marked)
                try:
                    page = self._make(toolbar)
                except InputError as error:
                    page = write_failure(str(error), toolbar)
                except Exception as error:  # the next save may well mend it, so keep serving
                    page = write_failure(
                        f"ratebook itself failed ({type(error).__name__}: {error}).", toolbar
                    )
                self._pages[cycle, marked] = page
            return self._pages[cycle, marked]

    def _make(self, toolbar: Toolbar) -> bytes:
        project = Project(self.sources)
        book = project.open(toolbar.cycle)
        report = check_books([book])
        document = book.document
        toolbar.supersedes = book.cycle.supersedes or ""
        if toolbar.marked:
            if not toolbar.supersedes:
                raise InputError(f"{book.name} has no redline, because its cycle.yaml names no `supersedes`.")
            document = redline(project.open(toolbar.supersedes).document, document)
        return write_preview(document, report, toolbar, templates=book.templates, root=book.root)


def _files(folder: Path) -> list[tuple[str, int, int]]:
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        for name in names:
            if not name.startswith((".", "~$")):  # editors' and Excel's lock files
                with suppress(OSError):
                    status = Path(parent, name).stat()
                    found.append((f"{parent}/{name}", status.st_mtime_ns, status.st_size))
    return sorted(found)


def _last_edit(folder: Path) -> int:
    return max((time for _, time, _ in _files(folder)), default=0)


class PreviewServer(ThreadingHTTPServer):
    allow_reuse_address = sys.platform != "win32"  # there it would let two servers share a port

    def __init__(self, preview: _Preview, port: int) -> None:
        self.preview = preview
        super().__init__((_ADDRESS, port), _Handler)
        self.url = f"http://{_ADDRESS}:{self.server_port}/"

    def server_bind(self) -> None:
        """As the base class does, but without asking DNS for this machine's name."""
        socketserver.TCPServer.server_bind(self)
        self.server_name, self.server_port = _ADDRESS, self.socket.getsockname()[1]


class _Handler(BaseHTTPRequestHandler):
    server: PreviewServer

    def do_GET(self) -> None:
        preview = self.server.preview
        address = urlsplit(self.path)
        query = {name: values[0] for name, values in parse_qs(address.query).items()}
        cycle = query.get("cycle", preview.first)
        # A web site can point a name of its own at 127.0.0.1; the browser then sends that name.
        if self.headers.get("Host", "").lower().rsplit(":", 1)[0] not in (_ADDRESS, "localhost"):
            self._answer(b"The preview answers only to 127.0.0.1 and localhost.", HTTPStatus.FORBIDDEN)
        elif address.path == "/stamp":
            self._answer(preview.stamp().encode())
        elif address.path == "/" and cycle in preview.cycles():
            self._answer(preview.page(cycle, marked=query.get("view") == "redline"), kind="text/html")
        else:
            self._answer(b"There is no such page.", HTTPStatus.NOT_FOUND)

    def _answer(self, body: bytes, status: HTTPStatus = HTTPStatus.OK, kind: str = "text/plain") -> None:
        with suppress(ConnectionError):  # the tab was closed or reloaded
            self.send_response(status)
            self.send_header("Content-Type", f"{kind}; charset=utf-8")
            self.send_header("Content-Length", str(len(body)))
            self.send_header("Cache-Control", "no-store")
            self.send_header("X-Content-Type-Options", "nosniff")
            self.send_header("X-Frame-Options", "DENY")
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, format: str, *args: object) -> None:
        """The page asks twice a second whether to reload: a log would be noise."""
