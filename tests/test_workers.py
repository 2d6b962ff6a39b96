import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest

from ratebook.workers import alongside, in_parallel
from tests.support import ROOT


def square(number):
    time.sleep(0.005)
    return number * number, os.getpid()


def until_a_worker_answers(work):
    answers = []
    for answer, pid in in_parallel(work, count(), workers=1):
        answers.append(answer)
        if pid != os.getpid():
            break
    return answers, pid


def test_answers_come_in_order_from_endless_jobs_and_the_workers_end():
    with ThreadPoolExecutor() as threads:
        for answers, pid in threads.map(until_a_worker_answers, [square, square]):
            assert answers == [number * number for number in range(len(answers))]
            with pytest.raises(ProcessLookupError):
                os.kill(pid, 0)


class EndsAWorker:
    def __init__(self, mark):
        self.parent, self.mark = os.getpid(), mark

    def __call__(self, number):
        if os.getpid() != self.parent:
            self.mark.touch()
            os._exit(1)
        return square(number)[0]


def test_the_jobs_of_a_worker_that_dies_are_done_here(tmp_path):
    mark, given = tmp_path / "died", []

    def jobs():
        while not mark.exists():
            given.append(len(given))
            yield given[-1]

    assert list(in_parallel(EndsAWorker(mark), jobs(), workers=1)) == [number * number for number in given]


def test_an_error_reaches_the_caller():
    with pytest.raises(ValueError, match="invalid literal"):
        list(in_parallel(int, ["1", "x"], workers=1))


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from ratebook.workers import in_parallel\nprint(sum(in_parallel(abs, range(-3, 1), workers=2)))"
    )
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    assert subprocess.check_output([sys.executable, script], env=environment, text=True) == "6\n"


def slow_square(number):
    time.sleep(0.1)
    return number * number


def test_long_jobs_are_shared_and_answered_in_order(tmp_path):
    assert alongside(slow_square, range(8), workers=2) == [0, 1, 4, 9, 16, 25, 36, 49]
    assert alongside(EndsAWorker(tmp_path / "died"), range(60), workers=1) == [n * n for n in range(60)]
