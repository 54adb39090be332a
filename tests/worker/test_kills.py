"""`kill -9` of each process, with jobs queued and running: every accepted job ends, once."""

import os
import signal

import pytest
import urllib3

from tests.support.caller import DIAMOND
from tests.support.processes import is_alive, wait_until
from tests.support.stunts import Stunt
from worker.settings import WorkerSettings


def fill(api, folder):
    """A job that is running and held there, and the ids of it and of three queued behind it."""
    stunt = Stunt(folder)
    job_ids = [api.submit(stunt.graph)]
    wait_until(stunt.runs)
    return stunt, job_ids + [api.submit() for _ in range(3)]


def assert_all_succeed_once(api, job_ids):
    assert [api.ended(job_id)["status"] for job_id in job_ids] == ["succeeded"] * len(job_ids)
    assert api.figure("jobs_ended_total") == len(job_ids)
    assert api.figure("queue_depth") == api.figure("jobs_running") == 0


def test_a_pool_process(api, start_worker, tmp_path):
    worker = start_worker(lease=600)
    stunt, job_ids = fill(api, tmp_path)
    os.kill(stunt.runs()[0], signal.SIGKILL)
    stunt.release()
    assert_all_succeed_once(api, job_ids)
    assert all(line.startswith("{") for line in worker.output().splitlines())
    assert api.job(job_ids[0])["attempts"] == 2
    assert api.figure("jobs_requeued_total") == 1


def test_an_idle_pool_process(api, start_worker):
    lane = start_worker(lease=600).part("small")
    job_ids = []
    for _ in range(3):
        [process] = wait_until(lambda: list(filter(is_alive, lane.children())))
        process.suspend()  # so that the next ticket is on its way to it when it dies
        job_ids.append(api.submit())
        process.kill()
        api.ended(job_ids[-1])
    assert_all_succeed_once(api, job_ids)


def test_a_whole_worker_whose_job_runs_again_within_30_s_by_default(api, start_worker, tmp_path):
    settings = {"job_time_limit": 86_400, "lease": WorkerSettings().lease}
    worker = start_worker(**settings)
    stunt, job_ids = fill(api, tmp_path)
    worker.kill()
    start_worker(**settings)
    wait_until(lambda: len(stunt.runs()) == 2, seconds=30)
    stunt.release()
    assert_all_succeed_once(api, job_ids)


def test_the_api(api, start_worker, tmp_path):
    start_worker()
    stunt, job_ids = fill(api, tmp_path)
    api.kill()
    stunt.release()
    api.start()
    assert_all_succeed_once(api, job_ids)


def test_all_at_once(api, store, start_worker, tmp_path):
    worker = start_worker()
    stunt, job_ids = fill(api, tmp_path)
    for process in (worker, api, store):
        process.kill()
    stunt.release()
    for process in (worker, api, store):  # the store last: the others must wait for it
        process.start()
    assert_all_succeed_once(api, job_ids)


def test_the_api_before_it_answers_and_a_lost_message_as_well(api, store, start_worker):
    """Recording a job and publishing it are one step, so the message is removed by hand."""
    key = {"Idempotency-Key": "half done"}
    with pytest.raises(urllib3.exceptions.HTTPError):
        api.post(DIAMOND, headers=key | {"X-Die-Before-Answering": "1"})
    assert (api.figure("queue_depth"), store.redis.delete("spdraw:tickets:small")) == (1, 1)
    start_worker()
    wait_until(lambda: api.figure("jobs_ended_total"))
    assert_all_succeed_once(api, [api.post(DIAMOND, headers=key).json()["id"]])


def test_a_job_delivered_twice_runs_once(api, store, start_worker, tmp_path):
    stunt = Stunt(tmp_path)
    job_id = api.submit(stunt.graph)
    [message] = store.redis.lrange("spdraw:tickets:small", 0, -1)
    store.redis.lpush("spdraw:tickets:small", message, message)
    start_worker(workers=2, lease=60)
    wait_until(lambda: stunt.runs() and not store.redis.exists("spdraw:tickets:small"))
    stunt.release()
    assert_all_succeed_once(api, [job_id])
    assert len(stunt.runs()) == 1


def test_a_frozen_process_that_wakes_after_its_job_has_run_again(api, start_worker, tmp_path):
    worker = start_worker(workers=2)
    stunt = Stunt(tmp_path)
    job_id = api.submit(stunt.graph)
    [frozen] = wait_until(stunt.runs)
    os.kill(frozen, signal.SIGSTOP)
    stunt.release()
    first = api.ended(job_id)
    os.kill(frozen, signal.SIGCONT)
    wait_until(lambda: worker.logs("job dropped") or worker.logs("job had ended already"))
    assert api.job(job_id) == first
    assert_all_succeed_once(api, [job_id])
