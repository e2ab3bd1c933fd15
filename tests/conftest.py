import os

import pytest

from chrc.native import toolchain


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Keeps the tests' builds, and those of the commands that they run, out of the user's cache.

    Parallel workers share it, so that the native runtime is built once. CHRC_TEST_CACHE names a
    folder that outlasts the run.
    """
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    os.environ["CHRC_CACHE"] = os.environ.get("CHRC_TEST_CACHE") or str(shared / "cache")


@pytest.fixture(autouse=True)
def silent_builds(monkeypatch):
    """What a test finds on stderr must not depend on whether its native build was cached."""
    monkeypatch.setattr(toolchain, "_wait", lambda process, _message: process.wait())


@pytest.fixture
def plain_build(monkeypatch):
    """For a test that cannot be native."""
    monkeypatch.setenv("CHRC_BUILD", os.environ.get("CHRC_BUILD", "").replace("native", ""))


@pytest.fixture
def default_build(monkeypatch):
    """For a test of what only the plain, optimised build shows, such as its count of calls."""
    monkeypatch.delenv("CHRC_BUILD", raising=False)
