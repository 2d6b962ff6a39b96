"""The facts of a page, from PDFium: its glyphs, paths, pictures and annotations."""
