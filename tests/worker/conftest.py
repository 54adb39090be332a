"""A store and an API that outlive a test, and workers that a test starts and may kill."""

from contextlib import ExitStack

import pytest

from tests.support.processes import WITH_STUNTS, Server, Store, Worker, wait_until


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    with Store(tmp_path_factory.mktemp("store")) as running:
        yield running


@pytest.fixture(scope="module")
def api(store):
    with Server(store.folder, store, WITH_STUNTS, small_job_size=20) as running:
        yield running


@pytest.fixture
def start_worker(store, api, tmp_path):
    """Each test starts with an empty store, so its figures are its own."""
    store.redis.flushall()
    with ExitStack() as stack:

        def start(is_ready=True, **settings):
            settings = {"workers": 1, "lease": 3, **settings}
            worker = stack.enter_context(Worker(tmp_path, store, WITH_STUNTS, **settings))
            if is_ready:
                wait_until(api.answers)
            return worker

        yield start
