"""However a run is cut short, it ends without a traceback and leaves no half-written file."""

import os
import resource
import signal
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

import ratebook
from tests.drawing import Sheet, pdf

RATEBOOK = [sys.executable, "-m", "ratebook"]
# Sends the signal just as the finished drafts are about to be swapped in.
SIGNALLED = """
import os, pathlib, signal, sys
from ratebook.cli import main
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
number = int(sys.argv.pop(1))
pathlib.Path.replace = lambda *_: os.kill(os.getpid(), number)
main()
"""


@pytest.fixture
def versions(tmp_path):
    for name, rate in (("old", "1.10"), ("new", "1.20")):
        (tmp_path / f"{name}.txt").write_text(f"The rate is ${rate} per kW.\n")
    return ["redline", "old.txt", "new.txt", "-o", "changes.json", "-o", "marked.docx"]


def finished(command, folder, limit=None, **options):
    def cap():
        if limit:
            resource.setrlimit(limit[0], (limit[1], limit[1]))

    done = subprocess.run(command, cwd=folder, stderr=subprocess.PIPE, text=True, preexec_fn=cap, **options)
    assert not list(folder.rglob("*.part"))
    return done.returncode, done.stderr


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_a_signal_while_writing(tmp_path, versions, number, status):
    returned, said = finished([sys.executable, "-c", SIGNALLED, str(int(number)), *versions], tmp_path)
    assert (returned, said.strip()) == (status, "")


@pytest.mark.parametrize("arguments", [["text", "old.txt"], ["--help"]])
def test_a_closed_pipe(tmp_path, versions, arguments):
    reader, writer = os.pipe()
    os.close(reader)
    assert finished([*RATEBOOK, *arguments], tmp_path, stdout=writer) == (141, "")
    os.close(writer)


def test_a_full_disk_under_standard_output(tmp_path, versions):
    with (tmp_path / "out").open("w") as out:
        result = finished([*RATEBOOK, "text", "old.txt"], tmp_path, (resource.RLIMIT_FSIZE, 5), stdout=out)
    assert result == (2, "error: the output cannot be written: file too large.\n")


def test_a_full_disk_under_an_output_file(tmp_path, versions):
    result = finished([*RATEBOOK, *versions], tmp_path, (resource.RLIMIT_FSIZE, 2000), stdout=subprocess.PIPE)
    assert result == (2, "error: marked.docx cannot be written: file too large.\n")
    assert not (tmp_path / "changes.json").exists()


@pytest.mark.parametrize(("megabytes", "memory", "cause"), [(300, 1000, "250 MB"), (60, 300, "memory")])
def test_a_word_file_too_large_for_the_memory(tmp_path, megabytes, memory, cause):
    archive = zipfile.ZipFile(tmp_path / "large.docx", "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open("word/document.xml", "w") as part:
        part.write(b"<document><body>")
        for _ in range(megabytes):
            part.write(b"<p/>" * 250_000)
    status, said = finished([*RATEBOOK, "text", "large.docx"], tmp_path, (resource.RLIMIT_AS, memory * 10**6))
    assert status == 2 and "the limit of " + cause in said and said.count("\n") == 1


def test_pdfs_are_read_from_many_threads(tmp_path):
    files = [tmp_path / f"{n}.pdf" for n in range(24)]
    for n, file in enumerate(files):
        file.write_bytes(pdf(Sheet().lines(*(f"Rate {n} of line {line} is due." for line in "abcdefgh"))))
    with ThreadPoolExecutor(8) as pool:
        texts = list(pool.map(ratebook.text, files))
    assert [text.count(f"Rate {n} of line") for n, text in enumerate(texts)] == [8] * len(files)
