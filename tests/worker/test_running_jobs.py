"""Progress, lanes, cancelling, and SIGTERM."""

import signal

from tests.support.caller import problem_of
from tests.support.processes import is_alive, wait_until
from tests.support.stunts import Stunt


def test_a_long_job_reports_progress_and_holds_up_no_small_job(api, start_worker, tmp_path):
    start_worker(lease=60)
    large = [Stunt(tmp_path, edges=30) for _ in range(2)]
    running, queued = (api.submit(stunt.graph) for stunt in large)
    wait_until(lambda: api.job(running).get("progress") == {"phase": "holding", "fraction": 0.25})
    assert api.ended(api.submit())["status"] == "succeeded"
    assert (api.job(running)["status"], api.job(queued)["status"]) == ("running", "queued")
    assert api.figure("queue_depth", lane="large") == api.figure("jobs_running") == 1


def test_a_job_keeps_its_lease_through_a_long_native_call(api, start_worker, tmp_path):
    """No signal handler runs in native code, so the stunt blocks the signal."""
    start_worker(workers=2, lease=2)
    stunt = Stunt(tmp_path, "go deaf")
    job_id = api.submit(stunt.graph)
    wait_until(stunt.runs)
    assert api.job(job_id, {"Prefer": "wait=4"})["status"] == "running"
    stunt.release()
    assert api.ended(job_id)["attempts"] == 1


def test_cancelling_frees_the_process_and_is_final(api, start_worker, tmp_path):
    worker = start_worker()
    running, queued = Stunt(tmp_path), Stunt(tmp_path)
    job_ids = [api.submit(running.graph), api.submit(queued.graph)]
    wait_until(running.runs)
    for job_id in reversed(job_ids):
        assert api.delete(job_id).json()["status"] == "cancelled"

    assert api.ended(api.submit())["status"] == "succeeded"  # in the only process there is
    assert [entry["job_id"] for entry in worker.logs("job dropped")] == job_ids[:1]
    assert queued.runs() == []
    for job_id in job_ids:
        assert api.job(job_id)["status"] == "cancelled"
        problem_of(api.get(f"/v1/jobs/{job_id}/result"), 409, "job_not_succeeded")


def test_sigterm_lets_a_job_finish_within_the_grace(api, start_worker, tmp_path):
    worker = start_worker(shutdown_grace=60)
    stunt = Stunt(tmp_path)
    running, queued = api.submit(stunt.graph), api.submit()
    wait_until(stunt.runs)
    worker.popen.terminate()
    wait_until(lambda: api.figure("workers") == 0)
    stunt.release()
    assert worker.popen.wait(60) == 0
    assert (api.job(running)["status"], api.job(queued)["status"]) == ("succeeded", "queued")
    problem_of(api.get("/readyz"), 503, "no_worker")


def test_sigterm_hands_back_a_job_without_counting_the_attempt(api, start_worker, tmp_path):
    stunt = Stunt(tmp_path)
    job_id = api.submit(stunt.graph)
    for runs, to_every_process in enumerate([False, True], start=1):
        worker = start_worker(shutdown_grace=0.1, lease=600, max_attempts=1)
        wait_until(lambda runs=runs: len(stunt.runs()) == runs)
        family = worker.signal_all(signal.SIGTERM) if to_every_process else worker.family()
        assert worker.stop() == 0
        assert not any(map(is_alive, family))
        job = api.job(job_id)
        assert (job["status"], job["attempts"]) == ("queued", 0)
    stunt.release()
    start_worker()
    assert api.ended(job_id)["status"] == "succeeded"
