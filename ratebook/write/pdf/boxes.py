"""What we ask of WeasyPrint's boxes, without importing it."""

from collections.abc import Iterator
from typing import Any


def is_text(box: Any) -> bool:
    return type(box).__name__ == "TextBox"


def is_picture(box: Any) -> bool:
    return type(box).__name__.endswith("ReplacedBox")


def classes_of(element: Any) -> list[str]:
    return [] if element is None else str(element.get("class", "")).split()


def placed(box: Any) -> Any:
    """The box itself, where a placeholder stands for one that is positioned."""
    return getattr(box, "_box", box)


def boxes_in(box: Any) -> Iterator[Any]:
    """The box and all within it, in the order of the text."""
    yield (box := placed(box))
    for child in getattr(box, "children", ()):
        yield from boxes_in(child)


def leaves_of(box: Any) -> Iterator[Any]:
    """The texts and pictures in a box."""
    return (inner for inner in boxes_in(box) if is_text(inner) or is_picture(inner))
