import io
import zipfile
from pathlib import Path

import pytest

from ratebook.errors import InputError
from ratebook.files import decode_text, open_zip, read_bytes, write_files


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_text_is_decoded_with_any_line_ending(encoding):
    assert decode_text("“Peña” – 1\r\n2\r3\n".encode(encoding), "f") == "“Peña” – 1\n2\n3\n"


@pytest.mark.parametrize(
    "data", ["ok\nPeña’s ".encode() + b"\xff", "ok\nТариф".encode("cp1251"), "ok\n电价表".encode("gbk")]
)
def test_what_would_be_garbled_is_refused_with_its_line(data):
    with pytest.raises(InputError, match=r"\(line 2\): save it as UTF-8"):
        decode_text(data, "f")


def test_bytes_that_are_no_text_are_refused():
    with pytest.raises(InputError, match="not a text file"):
        decode_text(b"abc\0defgh", "f")


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "big").open("wb") as sparse:
        sparse.truncate(200_000_001)
    with pytest.raises(InputError, match="limit of 200 MB"):
        read_bytes(tmp_path / "big")


def test_an_archive_that_unpacks_to_too_much_is_refused(monkeypatch):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("part", "0" * 1001)
    with pytest.raises(InputError, match="unpacks to more than"):
        open_zip(buffer.getvalue(), "f.docx", limit=1000)


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_failed_run_leaves_the_earlier_files_whole(tmp_path, monkeypatch, failure):
    first, second, write = tmp_path / "first", tmp_path / "second", Path.write_bytes
    write_files({first: b"old", second: b"old"})

    def fail_at_the_second(path, data):
        write(path, data[:1])
        if "second" in path.name:
            raise failure

    monkeypatch.setattr(Path, "write_bytes", fail_at_the_second)
    with pytest.raises((KeyboardInterrupt, InputError)):
        write_files({first: b"new", second: b"new"})
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {
        "first": b"old",
        "second": b"old",
    }


@pytest.mark.parametrize("output", ["old.pdf", "link.pdf", "cycle/../old.pdf", "cycle/new.md"])
def test_no_output_overwrites_an_input(tmp_path, output):
    (tmp_path / "cycle").mkdir()
    (tmp_path / "old.pdf").write_bytes(b"filed")
    (tmp_path / "link.pdf").symlink_to("old.pdf")
    with pytest.raises(InputError, match="input"):
        write_files({tmp_path / output: b"new"}, inputs=[tmp_path / "old.pdf", tmp_path / "cycle"])
    assert (tmp_path / "old.pdf").read_bytes() == b"filed"
