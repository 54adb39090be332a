"""How gunicorn ends a connection: with a problem that the client can read, and stalling nobody."""

from __future__ import annotations

import socket
from contextlib import suppress
from time import monotonic
from typing import Any

import gunicorn.util
import orjson
from gunicorn.workers.gthread import ThreadWorker

from service.errors import PROBLEM_TYPE
from worker.problems import problem

_QUIET_SECONDS = 2
_LINGER_SECONDS = 10


class LingeringWorker(ThreadWorker):  # type: ignore[misc]
    """Waits for a client to hang up in the request's own thread.

    gunicorn waits in the thread that accepts connections, which a few idle clients would hold up.
    It also gives up after 64 KB, so a client still sending a refused body would never see why.
    """

    def init_process(self) -> None:
        gunicorn.util.write_error = _write_problem
        super().init_process()

    def handle_quit(self, number: int, frame: object) -> None:
        """Ctrl-C lets requests finish, as SIGTERM does. gunicorn's quick exit can deadlock."""
        self.handle_exit(number, frame)

    def handle(self, conn: Any) -> Any:
        stays_open = super().handle(conn)
        if not stays_open:
            self._discard_the_rest(conn.sock)
        return stays_open

    def _discard_the_rest(self, client: socket.socket) -> None:
        deadline = monotonic() + _LINGER_SECONDS
        with suppress(OSError):
            client.shutdown(socket.SHUT_WR)
            client.settimeout(_QUIET_SECONDS)
            while self.alive and monotonic() < deadline and client.recv(1 << 16):
                pass
        with suppress(OSError):
            client.shutdown(socket.SHUT_RD)


def _write_problem(client: socket.socket, status: int, reason: str, message: str) -> None:
    """For a request too malformed to reach Flask, in place of gunicorn's HTML."""
    body = orjson.dumps(problem(status, "invalid_http", ascii(message or reason)[1:-1][:200]))
    head = (
        f"HTTP/1.1 {status} {reason}\r\nConnection: close\r\n"
        f"Content-Type: {PROBLEM_TYPE}\r\nContent-Length: {len(body)}\r\n\r\n"
    )
    gunicorn.util.write_nonblock(client, head.encode("latin-1") + body)
