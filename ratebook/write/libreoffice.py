"""Print a Word file as a PDF with LibreOffice."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from ratebook.errors import InputError

BAR_COLOUR = "1A1A1B"  # of the bars beside changed lines; no text is likely to have it
_USUAL_PLACES = {
    "darwin": "/Applications/LibreOffice.app/Contents/MacOS/soffice",
    "win32": r"C:\Program Files\LibreOffice\program\soffice.exe",
}
_LONGEST_WAIT = 600  # seconds
_EXPORT = {
    "UseTaggedPDF": True,
    "UseLosslessCompression": True,
    "ReduceImageResolution": False,
    "ExportFormFields": False,
}
_NO_ATTRIBUTE, _OWN_COLOUR, _LEFT_MARGIN = 0, -0x7F000001, 3
_SETTINGS: dict[str, dict[str, object]] = {
    # The file draws its own marks, and LibreOffice only the bars.
    "Writer/Revision/TextDisplay/Insert": {"Attribute": _NO_ATTRIBUTE, "Color": _OWN_COLOUR},
    "Writer/Revision/LinesChanged": {"Mark": _LEFT_MARGIN, "Color": int(BAR_COLOUR, 16)},
    "Common/Security/Scripting": {"DisableMacrosExecution": "true", "BlockUntrustedRefererLinks": "true"},
}


class PrintError(InputError):
    """LibreOffice is there, and could not print the file."""


def find_libreoffice() -> str | None:
    names = ("soffice", "libreoffice", _USUAL_PLACES.get(sys.platform, ""))
    return next(filter(None, map(shutil.which, filter(None, names))), None)


def print_to_pdf(program: str, data: bytes) -> bytes:
    """With a profile of its own, so that the user's settings and open windows play no part."""
    options = {key: {"type": "boolean", "value": json.dumps(setting)} for key, setting in _EXPORT.items()}
    with tempfile.TemporaryDirectory(prefix="ratebook-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "profile" / "user").mkdir(parents=True)
        (folder / "profile" / "user" / "registrymodifications.xcu").write_text(_registry(), encoding="utf-8")
        (folder / "redline.docx").write_bytes(data)
        command = [program, f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
        command += ["--convert-to", f"pdf:writer_pdf_Export:{json.dumps(options)}", "--outdir", name]
        try:
            subprocess.run(
                [*command, str(folder / "redline.docx")],
                capture_output=True,
                timeout=_LONGEST_WAIT,
                check=False,
            )
            return (folder / "redline.pdf").read_bytes()
        except subprocess.TimeoutExpired as error:
            raise PrintError(f"LibreOffice did not finish in {_LONGEST_WAIT // 60} minutes") from error
        except OSError as error:
            raise PrintError("LibreOffice could not print the Word file") from error


def _registry() -> str:
    items = "".join(
        f'<item oor:path="/org.openoffice.Office.{path}">'
        f'<prop oor:name="{key}"><value>{setting}</value></prop></item>'
        for path, settings in _SETTINGS.items()
        for key, setting in settings.items()
    )
    return f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>'
