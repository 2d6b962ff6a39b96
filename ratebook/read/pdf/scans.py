"""Tell the pictures that may be scans of text from logos and backgrounds."""

from collections import Counter

from ratebook.read.pdf.geometry import union
from ratebook.read.pdf.shapes import Page, Picture, words_of

SCAN_SHARE = 0.2  # of the page: a picture this large with no text on it may be a scan of text
_MARGIN = 70.0


def judge_pictures(pages: list[Page]) -> None:
    """A large picture with no text on it may be a scan; so may a pile of strips. Others are only noted."""
    uses = Counter(picture.identity for page in pages for picture in page.pictures)
    backgrounds = {
        p.identity for page in pages for p in page.pictures if uses[p.identity] > 1 and not _is_bare(page, p)
    }
    for page in pages:
        inner = page.paper.grown(-_MARGIN)
        own = [picture for picture in page.pictures if picture.identity not in backgrounds]
        own = [picture for picture in own if uses[picture.identity] < 2 or inner.holds(*picture.box.centre)]
        if not own or any(aside.kind == "recognised-text" for aside in page.aside):
            continue
        bare = [picture.box for picture in own if _is_bare(page, picture)]
        least = SCAN_SHARE if len(words_of(page.lines)) > 20 else 0.08
        if sum(box.area for box in bare) > least * page.paper.area:
            page.cannot_read("it is a scan or holds a large picture", union(bare))
        else:
            for picture in own:
                page.set_aside("picture", "", picture.box)


def _is_bare(page: Page, picture: Picture) -> bool:
    """Text in the margins does not count: a docket office stamps scans too."""
    area = picture.box.within(page.paper.grown(-_MARGIN))
    words = (word.box for word in words_of(page.lines))
    return sum(box.area for box in words if area.holds(*box.centre)) < 0.03 * picture.box.area
