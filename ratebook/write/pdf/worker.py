"""A process that lays out the jobs sent to its standard input, until that closes."""

import os
import signal
import sys
from typing import IO

from ratebook.write.pdf.layout import lay_out
from ratebook.write.pdf.part import Job

_LENGTH_BYTES = 8
# A first layout loads fonts and parses C declarations: that can be done before the real work arrives.
_REHEARSAL = Job("", "<p style='font-family: Liberation Serif, Times New Roman'>a <b>b</b> <i>c</i></p>")


def send(stream: IO[bytes], message: bytes) -> None:
    stream.write(len(message).to_bytes(_LENGTH_BYTES) + message)
    stream.flush()


def receive(stream: IO[bytes]) -> bytes:
    """The next message. Raises `EOFError` if the other side has gone."""
    length = int.from_bytes(stream.read(_LENGTH_BYTES))
    message = stream.read(length)
    if not message or len(message) < length:
        raise EOFError
    return message


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # nothing that a library prints may pass for an answer
    lay_out(_REHEARSAL)
    try:
        while True:
            send(answers, lay_out(Job.from_bytes(receive(sys.stdin.buffer))).to_bytes())
    except EOFError:
        return
