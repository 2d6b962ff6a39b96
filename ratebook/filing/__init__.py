"""What a filing needs beside the book: its package, its lock, and the start of the next cycle."""
