import gc
import os
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, settings

# The same examples on every run, and nothing that depends on the speed of the machine.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

# Many tests start the real program, which would otherwise compile all of itself each time.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers already fill the cores
gc.set_threshold(50_000)  # as the program does


def pytest_collection_finish():
    """Thousands of collected tests last for the whole run, so no sweep need look at them."""
    gc.freeze()


def pytest_sessionfinish():
    """Nor need pytest's last sweeps look at all that the tests have left in caches."""
    gc.freeze()


@pytest.fixture(autouse=True, scope="session")
def no_wait_for_the_disk():
    """It guards only against a power cut. A server in a process of its own still waits."""
    with patch("os.fsync", lambda _: None):
        yield


@pytest.fixture(autouse=True)
def home(monkeypatch, tmp_path):
    """No test may touch the saves of the person who runs it."""
    monkeypatch.setenv("FINMAN_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LANGUAGE", "en")  # nor depend on their language
    monkeypatch.delenv("FINMAN_LANGUAGE", raising=False)
    monkeypatch.delenv("FINMAN_RELEASE", raising=False)
    return tmp_path / "home"
