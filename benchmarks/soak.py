"""Jobs through two APIs and two workers on one store, on loopback, while processes are killed.

    python -m benchmarks.soak [--jobs 2000] [--seed 0]

Fails unless every accepted job ends exactly once, with the drawing that the core gives its graph.
"""

from __future__ import annotations

import argparse
import json
import random
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from functools import cache, partial
from typing import Any

import psutil
import urllib3

from core.read import Limits
from service.intake import Intake
from tests.support.families import as_graph, random_sp
from tests.support.processes import Process, Server, Store, Worker, wait_until

LONGEST_RUN = 900  # seconds, after which the script gives up by itself
JOBS_A_SECOND = 15
CALLERS = 8
SIZES = [30] * 16 + [300] * 3 + [4000]  # edges; the last goes to the large lane


@cache
def body_of(size: int, variant: int) -> bytes:
    return json.dumps({"graph": as_graph(random_sp(size, seed=variant))}).encode()


@cache
def expected_drawing(body: bytes) -> Any:
    return json.loads(json.dumps(Intake(Limits()).read(body, {}).draw()))


class Chaos:
    """Every second or two, `kill -9` of something that the script started, and then a restart."""

    def __init__(self, store: Store, apis: list[Server], workers: list[Worker], seed: int) -> None:
        self.kills: Counter[str] = Counter()
        self.done = threading.Event()
        self._chance, self._store, self._apis = random.Random(seed), store, apis
        self._workers = workers

    def run(self) -> None:
        chance, kinds = self._chance, ["pool process"] * 4 + ["worker", "api", "store"] * 2
        while not self.done.wait(chance.uniform(0.5, 2.5)):
            kind = chance.choice([*kinds, "all at once"])
            self.kills[kind] += 1
            if kind == "pool process":
                self._kill_pool_process()
                continue
            targets: dict[str, list[Process]] = {
                "worker": [chance.choice(self._workers)],
                "api": [chance.choice(self._apis)],
                "store": [self._store],
                "all at once": [self._store, *self._workers, *self._apis],
            }
            for victim in targets[kind]:
                victim.kill()
            time.sleep(chance.uniform(0, 1))
            for victim in targets[kind]:
                victim.start()

    def _kill_pool_process(self) -> None:
        """One that is drawing, if one is seen within a second."""
        with suppress(psutil.Error, IndexError):
            family = [process for worker in self._workers for process in worker.family()]
            pool = [process for process in family if "PoolWorker" in process.cmdline()[0]]
            for _ in range(100):
                if busy := [process for process in pool if process.status() == "running"]:
                    break
                time.sleep(0.01)
            self._chance.choice(busy or pool).kill()


def insist(
    apis: list[Server], request: Callable[[Server], urllib3.BaseHTTPResponse], deadline: float
) -> urllib3.BaseHTTPResponse:
    """The answer of whichever API gives one. Only a 503 or a broken connection is tried again."""
    while time.monotonic() < deadline:
        with suppress(urllib3.exceptions.HTTPError):
            if (response := request(random.choice(apis))).status != 503:
                return response
        time.sleep(0.1)
    raise TimeoutError("the service did not come back")


def verdict_on(apis: list[Server], job_id: str, body: bytes, deadline: float) -> tuple[str, int]:
    """What became of a job, and how often it was started."""
    poll = partial(Server.get, path=f"/v1/jobs/{job_id}", headers={"Prefer": "wait=10"})
    while time.monotonic() < deadline:
        response = insist(apis, poll, deadline)
        if response.status != 200:
            break
        job = response.json()
        if job["status"] == "succeeded":
            is_right = job["result"] == expected_drawing(body)
            return "succeeded" if is_right else "wrong drawing", job["attempts"]
        if job["status"] == "failed":
            return job["error"]["code"], job["attempts"]
    return "lost", 0


def soak(jobs: int, seed: int) -> dict[str, Any]:
    chance = random.Random(seed)
    bodies = [body_of(chance.choice(SIZES), chance.randrange(10)) for _ in range(jobs)]
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        store = stack.enter_context(Store(folder))
        workers = [stack.enter_context(Worker(folder, store, workers=1)) for _ in range(2)]
        apis = [stack.enter_context(Server(folder, store)) for _ in range(2)]
        wait_until(apis[0].answers)
        began = time.monotonic()
        deadline = began + LONGEST_RUN

        def submit(number: int) -> str:
            time.sleep(max(began + number / JOBS_A_SECOND - time.monotonic(), 0))
            key = {"Idempotency-Key": str(number)}
            response = insist(apis, lambda api: api.post(bodies[number], headers=key), deadline)
            return str(response.json()["id"])

        chaos = Chaos(store, apis, workers, seed)
        with ThreadPoolExecutor(1 + CALLERS) as pool:
            killing = pool.submit(chaos.run)
            try:
                job_ids = list(pool.map(submit, range(jobs)))
            finally:
                chaos.done.set()
        killing.result()
        verdicts = [verdict_on(apis, *job, deadline) for job in zip(job_ids, bodies, strict=True)]
        return {
            "jobs": jobs,
            "seconds": round(time.monotonic() - began),
            "kills": dict(chaos.kills),
            "outcomes": dict(Counter(outcome for outcome, _ in verdicts)),
            "jobs by attempts": dict(sorted(Counter(tries for _, tries in verdicts).items())),
            "accepted, by the store's count": int(apis[0].figure("jobs_accepted_total")),
            "ended, by the store's count": int(apis[0].figure("jobs_ended_total")),
        }


def is_clean(figures: dict[str, Any]) -> bool:
    """A job whose process is killed on every attempt has failed, as it should, and is not lost."""
    counts = {figures[f"{event}, by the store's count"] for event in ("accepted", "ended")}
    return counts == {figures["jobs"]} and figures["outcomes"].keys() <= {
        "succeeded",
        "worker_lost",
    }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--jobs", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=0)
    measured = soak(**vars(parser.parse_args()))
    print(json.dumps(measured, indent=2))
    sys.exit(not is_clean(measured))
