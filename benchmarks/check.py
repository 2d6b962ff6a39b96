"""How fast `check` is: python -m benchmarks.check"""

from benchmarks.measuring import CYCLE, RATEBOOK, best, plain_pass, ratio, run


def benchmark(folder):
    plain = plain_pass(folder)
    for name, cycles in (("all samples", ()), (CYCLE, (CYCLE,))):
        seconds = best(folder, *RATEBOOK, "check", *cycles).seconds
        yield ratio(f"check of {name} / one plain WeasyPrint pass", seconds, plain, 0.1)


if __name__ == "__main__":
    run(benchmark)
