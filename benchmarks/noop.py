"""The yardstick for the service: a Celery task that does nothing, with its result in Redis.

python -m benchmarks.noop REDIS_URL PROCESSES
"""

import sys
from typing import Any

from celery import Celery


def noop() -> None:
    pass


def noop_task(redis_url: str) -> Any:
    celery = Celery("noop", broker=redis_url, backend=redis_url, set_as_current=False)
    return celery.task(name="noop", shared=False)(noop)


if __name__ == "__main__":
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat", "--loglevel=error"]
    noop_task(sys.argv[1]).app.worker_main(["worker", f"--concurrency={sys.argv[2]}", *quiet])
