"""What the service adds to the core, as ratios of figures from one run.

    python -m benchmarks.service

Every job is a new one and is drawn afresh: the service has no cache.
"""

import http.client
import json
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from urllib.parse import urlsplit

from benchmarks.noop import noop_task
from core.options import Options
from core.pipeline import draw
from core.read import read_document
from tests.support.families import as_graph, random_sp
from tests.support.processes import Process, Server, Store, Worker, wait_until

PROCESSES = 2
CALLERS = 8


@contextmanager
def running_service():
    """One API and one worker, on a store that syncs every write, as `spdraw serve`'s does."""
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        store = stack.enter_context(Store(folder))
        worker = stack.enter_context(Worker(folder, store, workers=PROCESSES))
        api = stack.enter_context(Server(folder, store, api_processes=PROCESSES))
        wait_until(api.answers)
        yield api, worker


@contextmanager
def running_noop():
    """On a store of its own that persists nothing, which is the yardstick at its quickest."""
    with tempfile.TemporaryDirectory() as folder, Store(folder) as store:
        store.redis.config_set("appendonly", "no")
        command = [sys.executable, "-m", "benchmarks.noop", store.url, str(PROCESSES)]
        with Process(command, folder):
            task = noop_task(store.url)
            task.delay().get(timeout=60)
            yield task


def connect(api):
    return closing(http.client.HTTPConnection(urlsplit(api.url).netloc, timeout=300))


def fetch_drawing(connection, body):
    """From the request's first byte to the last byte of the job with its result."""
    connection.request("POST", "/v1/jobs", body, {"Prefer": "wait=30"})
    response = connection.getresponse()
    answer, path = response.read(), response.headers["Location"]
    while b'"status":"succeeded"' not in answer[:100]:
        if json.loads(answer).get("status") not in ("queued", "running"):
            raise RuntimeError(answer[:500])
        connection.request("GET", path, headers={"Prefer": "wait=30"})
        answer = connection.getresponse().read()
    return answer


def envelope(edges, seed=0):
    return json.dumps({"graph": as_graph(random_sp(edges, seed))}).encode()


def seconds_of(work, *arguments):
    began = time.perf_counter()
    kept = work(*arguments)  # freeing the result is not part of making it
    seconds = time.perf_counter() - began
    del kept
    return seconds


def overhead(edges=100_000, runs=5):
    """Everything but the core, against the core: validation, queueing, storage, JSON and HTTP."""
    body = envelope(edges)
    graph = read_document(json.loads(body)["graph"]).graph
    cores, wholes = [], []
    with running_service() as (api, _):
        for _ in range(runs):
            cores.append(seconds_of(draw, graph, Options()))
            with connect(api) as connection:
                wholes.append(seconds_of(fetch_drawing, connection, body))
    core, whole = statistics.median(cores), statistics.median(wholes)
    return {"core_seconds": core, "request_seconds": whole, "ratio": (whole - core) / core}


def worker_memory(edges=100_000):
    """A new pool process's peak resident size, which Linux records, above its idle size."""
    with running_service() as (api, worker), connect(api) as connection:
        pool = worker.part("large").children()
        idle = {process: _peak_bytes(process) for process in pool}
        growth = 0
        with ThreadPoolExecutor(1) as caller:
            job = caller.submit(fetch_drawing, connection, envelope(edges))
            while not job.done():  # read during the job: a process that stays large is replaced
                growth = max(growth, *(_peak_bytes(process) - idle[process] for process in pool))
                time.sleep(0.01)
            job.result()
    return {"idle_bytes": min(idle.values()), "bytes_an_edge": growth / edges}


def _peak_bytes(process):
    with suppress(OSError), open(f"/proc/{process.pid}/status") as status:
        return sum(int(line.split()[1]) * 1024 for line in status if line.startswith("VmHWM"))
    return 0


def round_trip(edges=30, rounds=5, jobs=100):
    """One job at a time with `Prefer: wait`, in turns with the no-op task."""
    bodies = [envelope(edges, seed) for seed in range(jobs)]
    ours, noops = [], []
    with running_service() as (api, _), running_noop() as task:
        for _ in range(rounds):
            noops += [seconds_of(lambda: task.delay().get(timeout=60)) for _ in bodies]
            with connect(api) as connection:
                ours += [seconds_of(fetch_drawing, connection, body) for body in bodies]
    job, noop = statistics.median(ours), statistics.median(noops)
    return {"job_seconds": job, "noop_seconds": noop, "ratio": job / noop}


def sustained_rate(edges=30, rounds=5, jobs=800):
    """Jobs a second from several callers who wait, against no-op tasks sent as fast as can be."""
    bodies = [envelope(edges, seed) for seed in range(jobs)]

    def call(api, share):
        with connect(api) as connection:
            for body in share:
                fetch_drawing(connection, body)

    def draw_all(api):
        with ThreadPoolExecutor(CALLERS) as pool:
            list(pool.map(call, [api] * CALLERS, [bodies[n::CALLERS] for n in range(CALLERS)]))

    def noop_all(task):
        for result in [task.delay() for _ in bodies]:
            result.get(timeout=60)

    ours, noops = [], []
    with running_service() as (api, _), running_noop() as task:
        for _ in range(rounds):
            noops.append(jobs / seconds_of(noop_all, task))
            ours.append(jobs / seconds_of(draw_all, api))
    rate, noop = statistics.median(ours), statistics.median(noops)
    return {"jobs_a_second": rate, "noops_a_second": noop, "ratio": rate / noop}


if __name__ == "__main__":
    for measure in (overhead, worker_memory, round_trip, sustained_rate):
        if measure.__name__ in sys.argv[1:] or not sys.argv[1:]:
            figures = ", ".join(f"{name} {value:.4g}" for name, value in measure().items())
            print(f"{measure.__name__}: {figures}")
