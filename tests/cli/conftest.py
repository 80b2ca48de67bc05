"""Fixtures for the tests that use the program from outside. RPPSPEC names the binary; the default is build/rppspec."""
import contextlib

import pytest
from program import Registry, run_program, slow_tests


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: tests/slow.txt names it, so scripts/test --quick leaves it out")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Runs before pytest applies -m."""
    slow = slow_tests()
    for item in items:
        if item.path.name in slow or f"{item.path.name}::{item.originalname}" in slow:
            item.add_marker(pytest.mark.slow)


@pytest.fixture
def rppspec(tmp_path):
    """Runs the program in an empty folder: rppspec("run", "--reference")."""
    return lambda *args, **options: run_program(*args, cwd=tmp_path, **options)


@pytest.fixture
def serve(tmp_path_factory):
    """Starts `rppspec serve` with the given flags, and stops it after the test."""
    with contextlib.ExitStack() as stack:
        yield lambda *args: stack.enter_context(Registry(tmp_path_factory.mktemp("serve"), *args))
