"""A Celery worker for one lane."""

from __future__ import annotations

import ctypes
import math
import mmap
import secrets
import signal
import socket
import warnings
from time import monotonic
from typing import Any

import psutil
from celery import bootsteps, signals
from celery.exceptions import SecurityWarning
from celery.worker import state
from celery.worker.consumer import Consumer
from redis import RedisError

from core.graph import Graph
from core.options import Options
from worker.attempt import make_attempt
from worker.broker import DRAW_TASK, create_celery, queue_name
from worker.logs import log
from worker.settings import MEBIBYTE, WorkerSettings
from worker.store import JobStore
from worker.submission import Submission
from worker.sweeper import Sweeper

_BURST_SECONDS = 0.1
_RETAINED_BYTES = 256 * MEBIBYTE  # a pool process left this much larger by its jobs is replaced


class EagerConsumer(Consumer):  # type: ignore[misc]
    """Reconnects within a second, where Celery's own would back off to half a minute."""

    def ensure_connected(self, conn: Any) -> Any:
        def report(error: Exception, _interval: float) -> None:
            log.warning("store unreachable", extra={"cause": str(error)})

        pace = {"interval_start": 0.2, "interval_step": 0.4, "interval_max": 1}
        return conn.ensure_connection(report, callback=state.maybe_shutdown, **pace)


def warm_up() -> None:
    """Load what the core loads on first use, such as fonts, once for all processes forked later."""
    Submission(Graph(["a", "b"], [0], [1]), Options()).draw()


def run_lane(redis_url: str, lane: str, settings: WorkerSettings) -> int:
    """Draw jobs until SIGTERM or SIGINT, and return an exit status."""
    store, celery = JobStore(redis_url), create_celery(redis_url)
    name = f"{socket.gethostname()}:{secrets.token_hex(4)}"  # pids repeat among containers
    sweeper = Sweeper(store, lane, name, settings)
    stop_at = ctypes.c_double.from_buffer(mmap.mmap(-1, 8))  # shared with the pool's processes
    stop_at.value = math.inf

    def must_stop() -> bool:
        return monotonic() >= stop_at.value

    def take_ticket(task: Any) -> None:
        """A small job costs little more than its message, so one ticket serves a short burst."""
        burst_end = monotonic() + _BURST_SECONDS
        while stop_at.value == math.inf:
            try:
                claim = store.claim(lane, name, task.request.id, settings.lease)
            except RedisError as error:
                log.warning("claim failed", extra={"lane": lane, "cause": str(error)})
                return
            if claim is not None:
                make_attempt(store, claim, settings, must_stop)
            if claim is None or not claim.has_follower or monotonic() > burst_end:
                return

    def begin_grace(*_: object) -> None:
        stop_at.value = min(stop_at.value, monotonic() + settings.shutdown_grace)
        state.should_stop = 0  # Celery's warm shutdown, with this exit status

    def install_signals(_worker: object) -> None:
        """In place of Celery's, which print to a log of JSON and run the command anew on SIGHUP."""
        signal.signal(signal.SIGTERM, begin_grace)
        signal.signal(signal.SIGINT, begin_grace)

    class Sweeping(bootsteps.StartStopStep):  # type: ignore[misc]
        requires = ("celery.worker.consumer.tasks:Tasks",)

        def start(self, consumer: Any) -> None:
            sweeper.start(consumer)

        def stop(self, _consumer: Any) -> None:
            sweeper.stop()

        shutdown = stop

    celery.task(name=DRAW_TASK, bind=True, shared=False)(take_ticket)
    celery.steps["consumer"].add(Sweeping)
    signals.setup_logging.connect(lambda **_: None, weak=False)  # keep our own handlers
    warnings.filterwarnings("ignore", category=SecurityWarning)  # about pickle and its own flags
    worker = celery.Worker(
        hostname=f"{lane}@{socket.gethostname()}",
        queues=[queue_name(lane)],
        concurrency=settings.workers,
        consumer_cls=EagerConsumer,
        max_memory_per_child=(psutil.Process().memory_info().rss + _RETAINED_BYTES) // 1024,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_heartbeat=True,
        without_mingle=True,
    )
    worker.install_platform_tweaks = install_signals
    worker.start()
    return int(worker.exitcode or 0)
