"""Say "(continued)" above a table that runs on. CSS cannot know where, so it is done after layout."""

from collections.abc import Sequence
from typing import Any

from ratebook.write.pdf.boxes import boxes_in

_GAP = 3  # pixels between the words and the table


def mark_continued(page_boxes: Sequence[Any]) -> None:
    """Move each table's label, which the template put on the first page, to the table's later pages."""
    labels = _taken_labels(page_boxes[0])
    begun = set()
    for page_box in page_boxes if labels else ():
        body = _body(page_box)
        for frame in body.children:
            name = None if frame.element is None else frame.element.get("data-table")
            if name in begun and name in labels:
                label = labels[name].deepcopy()
                across = frame.position_x + (frame.margin_width() - label.margin_width()) / 2
                down = page_box.content_box_y() - label.margin_height() - _GAP
                label.translate(across - label.position_x, down - label.position_y)
                body.children = [label, *body.children]
            begun.add(name)


def _body(page_box: Any) -> Any:
    return next((box for box in boxes_in(page_box) if box.element_tag == "body"), page_box)


def _taken_labels(page_box: Any) -> dict[str, Any]:
    body = _body(page_box)
    names = [None if box.element is None else box.element.get("data-continues") for box in body.children]
    labels = {name: next(boxes_in(box)) for name, box in zip(names, body.children, strict=True) if name}
    body.children = [box for name, box in zip(names, body.children, strict=True) if not name]
    return labels
