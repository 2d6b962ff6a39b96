"""What the writers ask about the pictures of a paragraph."""

from ratebook.document.model import PICTURE_TEXT, Block, Paragraph, Role, Span
from ratebook.document.walk import text_of


def picture_height(paragraph: Paragraph) -> float:
    """In points, with its pictures one above the other."""
    pictures = (piece.picture for piece in paragraph.content if isinstance(piece, Span))
    return sum(picture.size[1] for picture in pictures if picture and picture.size)


def is_picture(block: Block) -> bool:
    """Whether it is a paragraph of the text that holds nothing but pictures."""
    if not isinstance(block, Paragraph) or block.role is not Role.BODY or block.label:
        return False
    text = text_of(block.content)
    return PICTURE_TEXT in text and not text.replace(PICTURE_TEXT, "").strip()
