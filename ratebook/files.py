"""Read and write files within the stated limits, without losing or overwriting anything."""

import codecs
import io
import os
import re
import threading
import zipfile
from collections import defaultdict, deque
from collections.abc import Iterable, Mapping
from pathlib import Path

from ratebook.errors import InputError

MAX_FILE_BYTES = 200 * 10**6
MAX_UNPACKED_BYTES = 10**9
MAX_WORD_BYTES = 250 * 10**6  # unpacked; lower, because a Word file's XML is held in memory whole
MAX_PAGES = 10_000
MAX_NESTING = 100

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
# Read as Windows-1252, these would be garbled without a word: the accents and punctuation of UTF-8 in a
# file with one damaged byte, and the runs of high bytes that other alphabets make.
_NOT_WINDOWS_1252 = re.compile(rb"[\xc2\xc3][\xa0-\xbf]|\xe2[\x80\x88][\x80-\xbf]|(?:([\xa1-\xff])(?!\1)){4}")


def read_bytes(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is not a file.")
        if path.stat().st_size > MAX_FILE_BYTES:
            raise InputError(f"{path} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB.")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {_cause(error)}.") from error


def decode_text(data: bytes, name: str) -> str:
    """Text as editors and Excel save it: UTF-8, UTF-16 or Windows-1252, with any line ending."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = f" (line {len(data[: error.start + 1].splitlines())})" if encoding == "utf-8" else ""
        message = f"{name} is not UTF-8, UTF-16 or Windows-1252 text{line}: save it as UTF-8."
        raise InputError(message) from error
    if "\0" in text:
        raise InputError(f"{name} is not a text file.")
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def encode_like(text: str, original: bytes, name: str) -> bytes:
    """Edited text in the encoding of the file that it came from. Each line keeps the ending that it had."""
    mark, encoding = "\ufeff" * original.startswith(tuple(_BYTE_ORDER_MARKS)), _encoding(original)
    lines = re.findall(r"([^\r\n]*)(\r\n|\r|\n)", original.decode(encoding).removeprefix(mark))
    usual = max(("\n", "\r\n", "\r"), key=[ending for _, ending in lines].count)
    endings: defaultdict[str, deque[str]] = defaultdict(deque)
    for line, ending in lines:
        endings[line].append(ending)
    *ended, last = text.split("\n")
    text = "".join(line + (endings[line].popleft() if endings[line] else usual) for line in ended) + last
    try:
        return (mark + text).encode(encoding)
    except UnicodeEncodeError as error:
        raise InputError(
            f"{name} cannot hold “{error.object[error.start]}”: save it as UTF-8 first."
        ) from error


def open_zip(data: bytes, name: str, limit: int = MAX_UNPACKED_BYTES) -> zipfile.ZipFile:
    """The archive inside a DOCX or XLSX file, refused if it would unpack to too much."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise InputError(f"{name} is truncated or damaged.") from error
    if sum(entry.file_size for entry in archive.infolist()) > limit:
        raise InputError(f"{name} unpacks to more than the limit of {limit // 10**6:,} MB.")
    return archive


def refuse_overwriting(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Stop if an output is one of the inputs, or lies in an input that is a folder."""
    sources = [path for path in inputs if path.exists()]
    for output in outputs:
        for source in sources:
            if output.exists() and output.samefile(source):
                raise InputError(f"{output} is an input, and will not be overwritten.")
            if source.is_dir() and output.resolve().is_relative_to(source.resolve()):
                raise InputError(f"{output} is inside the input folder {source}: choose another place.")


def write_files(outputs: Mapping[Path, bytes], *, inputs: Iterable[Path] = ()) -> None:
    """Write every file beside its place, then swap them in, so that a failure leaves earlier files whole."""
    refuse_overwriting(outputs, inputs)
    drafts = {path: path.with_name(f".{path.name}.{threading.get_native_id()}.part") for path in outputs}
    path = Path()
    try:
        for path, data in outputs.items():
            if path.is_dir():
                raise InputError(f"{path} is a folder.")
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path].write_bytes(data)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {_cause(error)}.") from error
    finally:
        for draft in drafts.values():
            if os.path.lexists(draft):
                draft.unlink()


def _encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[0::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        if not _NOT_WINDOWS_1252.search(data):
            return "cp1252"
    return "utf-8"


def _cause(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
