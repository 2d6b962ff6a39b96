import pytest

from ratebook.errors import InputError
from ratebook.read import read_document
from tests.word import docx, lines, p, zipped

COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(504)
WORD_FILE = docx(p("Pay monthly."))


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.pdf", b"", "is empty"),
        ("a.txt", b" \r\n", "is empty"),
        ("a.doc", COMPOUND_FILE, "old .doc format"),
        ("a.docx", COMPOUND_FILE, "old .doc format"),
        ("a.docx", COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le"), "is encrypted"),
        ("a.docx", WORD_FILE[:-40], "truncated"),
        ("a.docx", b"%PDF-1.7\n", "it is a PDF file"),
        ("a.pdf", WORD_FILE, "it is a Word file"),
        ("a.pdf", b"Not found", "is not a PDF file"),
        ("a.pdf", b"<!DOCTYPE html><title>Sign in</title>", "web page"),
        ("a.pdf", b"\x89PNG\r\n\x1a\n", "picture"),
        ("a.doc", rb"{\rtf1 Pay}", "Rich Text"),
        ("a.docx", zipped({"xl/workbook.xml": "<workbook/>"}), "Excel workbook"),
        ("a.docx", zipped({"notes.txt": "Pay"}), "no Word document"),
        ("a.txt", bytes(range(256)), "text"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_file_is_refused_with_its_cause(tmp_path, name, data, cause):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(InputError, match=cause) as refusal:
        read_document(tmp_path / name)
    assert name in str(refusal.value)


@pytest.mark.parametrize(
    ("name", "data"),
    [("A.DOCX", WORD_FILE), ("download", WORD_FILE), ("a.txt", "Pay monthly.\r\n".encode("utf-16"))],
    ids=["capitals", "no-extension", "utf-16"],
)
def test_the_bytes_decide(tmp_path, name, data):
    (tmp_path / name).write_bytes(data)
    assert lines(read_document(tmp_path / name)) == ["Pay monthly."]
