"""How fast `check` is: python -m benchmarks.check"""

from benchmarks.measuring import CYCLE, RATEBOOK, plain_command, race, ratio, run


def benchmark(folder):
    plain, *checks = race(folder, plain_command(folder), (*RATEBOOK, "check"), (*RATEBOOK, "check", CYCLE))
    for name, cost in zip(("all samples", CYCLE), checks, strict=True):
        yield ratio(f"check of {name} / one plain WeasyPrint pass", cost.seconds, plain.seconds, 0.1)


if __name__ == "__main__":
    run(benchmark)
