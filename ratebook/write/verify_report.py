"""What `verify` found, as one HTML file to attach to a comment, with a picture of each place in a PDF."""

import base64
import hashlib
import io
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageDraw

from ratebook.findings import Finding, Report, Severity
from ratebook.findings.text import place, tally
from ratebook.read.pdf.pictures import page_pictures
from ratebook.write.templating import environment

_MOST_PICTURES = 200
_AROUND = 42  # points above and below the place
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


def write_report(report: Report, sources: Sequence[Source]) -> bytes:
    pictures: dict[int, str] = {}
    for source in sources:
        if source.data and b"%PDF-" in source.data[:1024]:
            pictures |= _pictures(source.data, source.name, report.findings)
    names = _short_names(sources)

    def brief(text: str) -> str:
        """The report goes to other people, who need not see its author's folders."""
        for name in sorted(names, key=len, reverse=True):
            text = text.replace(name, names[name])
        return text

    return environment().page(
        "verify/report.html",
        brief=brief,
        report=report,
        tally=tally(report),
        passed=report.passed(),
        sources=sources,
        entries=[(finding, place(finding), pictures.get(n)) for n, finding in enumerate(report.findings)],
        more=report.count(Severity.ERROR) > _MOST_PICTURES and bool(pictures),
        most=_MOST_PICTURES,
    )


def _short_names(sources: Sequence[Source]) -> dict[str, str]:
    """Files of one name are told apart by their folders."""
    paths = {source.name: Path(source.name) for source in sources}
    parts = 1 if len({path.name for path in paths.values()}) == len(paths) else 2
    return {name: Path(*path.parts[-parts:]).as_posix() for name, path in paths.items()}


def _pictures(data: bytes, name: str, findings: Sequence[Finding]) -> Mapping[int, str]:
    """By the index of the finding. Each page is drawn once."""
    by_page = defaultdict(list)
    for index, finding in enumerate(findings[:_MOST_PICTURES]):
        if finding.origin.file == name and finding.origin.page and finding.origin.box:
            by_page[finding.origin.page].append((index, finding.origin.box))
    return {
        index: _excerpt(image, scale, box)
        for page, image, scale in page_pictures(data, name, sorted(by_page))
        for index, box in by_page[page]
    }


def _excerpt(page: Image.Image, scale: float, box: tuple[float, float, float, float]) -> str:
    """A strip of the page with the place ringed, as a `data:` address."""
    left, top, right, bottom = (side * scale for side in box)
    start = int(min(max(top - _AROUND * scale, 0), page.height - 1))
    stop = int(max(min(bottom + _AROUND * scale, start + _TALLEST * scale, page.height), start + 1))
    strip = page.crop((0, start, page.width, stop)).convert("RGB")
    ring = (min(left, right) - 6, top - start - 5, max(left, right) + 6, max(top, bottom) - start + 6)
    ImageDraw.Draw(strip).rounded_rectangle(ring, radius=6, outline=_RING, width=3)
    output = io.BytesIO()
    strip.quantize(64, method=Image.Quantize.FASTOCTREE).save(output, "PNG")
    return f"data:image/png;base64,{base64.b64encode(output.getvalue()).decode()}"
