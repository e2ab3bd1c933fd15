import os

import pytest


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Keeps the tests' builds, and those of the commands that they run, out of the user's cache."""
    os.environ["CHRC_CACHE"] = str(tmp_path_factory.mktemp("cache"))
