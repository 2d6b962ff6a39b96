"""What a filing needs beside the book: impacts, workpapers, tariff sheets, locks and the package."""
