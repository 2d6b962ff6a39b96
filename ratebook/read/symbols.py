"""The characters of the Symbol and Wingdings fonts, as Unicode."""

_PRIVATE_USE = 0xF000  # Word stores a symbol font's character at this offset, or at none


def _table(ranges: dict[int, str]) -> dict[int, str]:
    table = {
        start + index: symbol for start, symbols in ranges.items() for index, symbol in enumerate(symbols)
    }
    return table | {code + _PRIVATE_USE: symbol for code, symbol in table.items()}


_FONTS = {
    "symbol": _table(
        {
            0x20: " !∀#∃%&∋()∗+,−./0123456789:;<=>?",
            0x40: "≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_",
            0x60: "‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
            0xA0: "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…",
            0xC4: "⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑",
            0xF1: "〉∫",
        }
    ),
    "wingdings": _table(
        {0x6C: "●❍■□", 0x71: "❑❒", 0x75: "◆❖", 0x9F: "•", 0xA7: "▪☐", 0xD8: "➢", 0xDF: "←→↑↓", 0xFB: "✗✓☒☑"}
    ),
}


def decode_symbols(text: str, font: str) -> str:
    """What `text` shows in this font. A symbol that we do not know keeps its code, so it still compares."""
    table = _FONTS.get(font.lower())
    return text.translate(table) if table else text


def symbol_at(code: str, font: str, base: int = 16) -> str:
    try:
        number = int(code, base)
    except ValueError:
        return "\ufffd"
    printable = 0x20 <= number < 0xD800 or 0xE000 <= number <= 0xFFFD
    return decode_symbols(chr(number), font) if printable else "\ufffd"
