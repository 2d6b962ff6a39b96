import gc

import pytest
from hypothesis import HealthCheck, settings

from tests.cycles import Lab

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# As the command line does. Otherwise the collector searches the loaded samples over and over.
gc.set_threshold(200_000, 50, 100)

# They start first, so that no core is left alone with one of them at the end.
SLOWEST = (
    "samples/test_books.py",
    "workpapers/test_samples.py",
    "docs/test_manual.py",
    "verify/test_field.py",
)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.path.as_posix().endswith(SLOWEST))


@pytest.fixture
def lab(tmp_path):
    return Lab(tmp_path)


def pytest_sessionfinish():
    gc.freeze()  # a last search of all that the tests built takes so long that xdist interrupts it
