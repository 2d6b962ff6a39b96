"""What `verify` found, as one HTML file: each place in the redline beside the place in the version."""

import base64
import hashlib
import io
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageDraw, ImageOps

from ratebook.document import Origin
from ratebook.document.printed import Sides
from ratebook.findings import Finding, Report
from ratebook.findings.text import entries, place, tally
from ratebook.read.pdf.pictures import page_pictures
from ratebook.write.templating import environment

_MOST_PICTURED = 200  # entries
# In points.
_AROUND = 42  # above and below the place
_TALLEST = 320
_RING = (214, 40, 140)  # unlike the red and blue of marks


@dataclass(frozen=True, slots=True)
class Source:
    """A file or cycle that was compared."""

    role: str
    name: str
    data: bytes | None = None  # a cycle has none

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.data).hexdigest() if self.data else ""


@dataclass(frozen=True, slots=True)
class _View:
    """One file's side of a finding."""

    place: str
    picture: str  # a `data:` address, if the file is a PDF
    context: str


def write_report(report: Report, sources: Sequence[Source]) -> bytes:
    findings = entries(report)
    origins = [origin for finding in findings[:_MOST_PICTURED] for origin, _ in _sides(finding)]
    pictures: dict[Origin, str] = {}
    for source in sources:
        if source.data and b"%PDF-" in source.data[:1024]:
            pictures |= _pictures(source.data, source.name, origins)
    names = _short_names(sources)

    def brief(text: str) -> str:
        """The report goes to other people, who need not see its author's folders."""
        for name in sorted(names, key=len, reverse=True):
            text = text.replace(name, names[name])
        return text

    def views(finding: Finding) -> list[_View]:
        return [
            _View(place(Finding("", "", origin)), pictures.get(origin, ""), context)
            for origin, context in _sides(finding)
            if context or origin in pictures
        ]

    return environment().page(
        "verify/report.html",
        brief=brief,
        report=report,
        tally=tally(report),
        passed=report.passed(),
        sources=sources,
        entries=[(finding, place(finding), views(finding)) for finding in findings],
        more=len(findings) > _MOST_PICTURED and bool(pictures),
        most=_MOST_PICTURED,
    )


def _sides(finding: Finding) -> list[tuple[Origin, str]]:
    other = finding.counterpart
    return [(finding.origin, finding.context), *([(other.origin, other.context)] if other else [])]


def _short_names(sources: Sequence[Source]) -> dict[str, str]:
    """Files of one name are told apart by their folders."""
    paths = {source.name: Path(source.name) for source in sources}
    parts = 1 if len({path.name for path in paths.values()}) == len(paths) else 2
    return {name: Path(*path.parts[-parts:]).as_posix() for name, path in paths.items()}


def _pictures(data: bytes, name: str, origins: Sequence[Origin]) -> Mapping[Origin, str]:
    """Each page is drawn once."""
    by_page = defaultdict(list)
    for origin in dict.fromkeys(origins):
        if origin.file == name and origin.page and origin.box:
            by_page[origin.page].append((origin, origin.box))
    return {
        origin: _excerpt(image, scale, box)
        for page, image, scale in page_pictures(data, name, sorted(by_page))
        for origin, box in by_page[page]
    }


def _excerpt(page: Image.Image, scale: float, box: Sides) -> str:
    """A strip of the page with the place ringed, less its blank margins, as a `data:` address."""
    left, top, right, bottom = (side * scale for side in box)
    start = int(min(max(top - _AROUND * scale, 0), page.height - 1))
    stop = int(max(min(bottom + _AROUND * scale, start + _TALLEST * scale, page.height), start + 1))
    strip = page.crop((0, start, page.width, stop)).convert("RGB")
    ring = (min(left, right) - 5, top - start - 3, max(left, right) + 5, max(top, bottom) - start + 3)
    ImageDraw.Draw(strip).rounded_rectangle(ring, radius=6, outline=_RING, width=2)
    inked = ImageOps.invert(strip).getbbox() or (0, 0, *strip.size)
    strip = strip.crop((max(inked[0] - 12, 0), 0, min(inked[2] + 12, strip.width), strip.height))
    output = io.BytesIO()
    strip.quantize(64, method=Image.Quantize.FASTOCTREE).save(output, "PNG")
    return f"data:image/png;base64,{base64.b64encode(output.getvalue()).decode()}"
