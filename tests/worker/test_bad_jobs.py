"""A job that misbehaves fails with a code of its own, and its neighbours finish."""

from tests.support.families import as_graph, random_sp
from tests.support.stunts import Stunt


def test_each_kind_of_bad_job(api, start_worker, tmp_path):
    worker = start_worker(job_memory_limit=100 << 20, job_time_limit=3, max_attempts=2, lease=600)
    expected = {
        "die": ("worker_lost", 2),
        "hold": ("time_limit_exceeded", 1),
        "swell": ("memory_limit_exceeded", 1),
        "exhaust": ("memory_limit_exceeded", 1),
        "raise": ("internal_error", 1),
    }
    stunts = {act: Stunt(tmp_path, act) for act in expected}
    submitted = {act: (api.submit(stunt.graph), api.submit()) for act, stunt in stunts.items()}

    for act, (bad, neighbour) in submitted.items():
        job = api.ended(bad)
        assert job["status"] == "failed", act
        assert (job["error"]["code"], len(stunts[act].runs())) == expected[act]
        assert "secret" not in job["error"]["detail"]
        assert api.ended(neighbour)["status"] == "succeeded"
        assert api.job(neighbour)["attempts"] == 1

    [crash] = worker.logs("job crashed")
    assert crash["job_id"] == submitted["raise"][0]
    assert "ZeroDivisionError" in crash["exc_info"]
    assert worker.logs("part died and will restart") == []
    assert api.figure("jobs_ended_total", status="failed", code="memory_limit_exceeded") == 2
    assert api.figure("jobs_ended_total", status="succeeded") == 5
    assert api.figure("job_duration_seconds_bucket", le="+Inf") == 10
    assert api.figure("job_duration_seconds_bucket", le="1") < 10
    assert api.figure("job_duration_seconds_sum") > 3
    assert api.figure("job_wait_seconds_count") == 10


def test_a_time_limit_interrupts_the_real_core(api, start_worker):
    start_worker(job_time_limit=0.05)
    job = api.ended(api.submit(as_graph(random_sp(40_000))))
    assert job["error"]["code"] == "time_limit_exceeded"
