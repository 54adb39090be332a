"""The sweep, which every worker runs and none leads: it makes good whatever a crash left undone."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import psutil
from celery.worker import state
from redis import RedisError

from worker.logs import log
from worker.settings import WorkerSettings
from worker.store import WORKER_LOST, JobStore


class Sweeper:
    """Runs on the Celery consumer's own timer, so its heartbeat shows that the consumer lives."""

    def __init__(self, store: JobStore, lane: str, worker: str, settings: WorkerSettings) -> None:
        self._store, self._lane, self._worker, self._settings = store, lane, worker, settings
        self._timer: Any = None

    def start(self, consumer: Any) -> None:
        interval = min(1, self._settings.lease / 5)
        self._timer = consumer.timer.call_repeatedly(interval, self._sweep, (consumer.pool,))
        self._sweep(consumer.pool)

    def stop(self) -> None:
        if self._timer is not None:
            self._timer.cancel()
            self._timer = None
            with suppress(RedisError):
                self._store.sign_off(self._lane, self._worker)

    def _sweep(self, pool: Any) -> None:
        rules = self._settings.lease, self._settings.max_attempts
        try:
            swept = self._store.sweep(self._lane, self._worker, _tickets_in(pool), *rules)
        except RedisError as error:
            log.warning("sweep failed", extra={"lane": self._lane, "cause": str(error)})
            return
        for job_id in swept.requeued:
            log.warning("job lost its process and is queued again", extra={"job_id": job_id})
        for job_id in swept.failed:
            log.warning("job failed", extra={"job_id": job_id, "code": WORKER_LOST["code"]})


def _tickets_in(pool: Any) -> dict[int, str]:
    """A process that a signal has stopped is alive, but at work on nothing."""
    tickets = dict.fromkeys(pool.info["processes"], "")
    for request in state.active_requests:
        pid = request.worker_pid
        with suppress(psutil.Error):
            if pid in tickets and psutil.Process(pid).status() != psutil.STATUS_STOPPED:
                tickets[pid] = request.id
    return tickets
