"""Fixtures that tests in any folder can use."""

import pytest

pytest.register_assert_rewrite("tests.support.caller", "tests.support.processes")


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """A running `spdraw serve` with its default limits; `server.url` has no trailing slash."""
    from tests.support.processes import Server

    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running
