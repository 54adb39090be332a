"""The compose file is valid, and its own commands and health checks work as plain processes."""

import os
import re
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import yaml

from tests.support.caller import DIAMOND, Caller
from tests.support.processes import (
    ROOT,
    Process,
    environment,
    free_port,
    require_program,
    wait_until,
)

COMPOSE = ROOT / "docker-compose.yml"
SERVICES = yaml.safe_load(COMPOSE.read_text())["services"]


def test_it_fits_the_compose_schema():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    assert subprocess.run([*check, COMPOSE], check=False).returncode == 0


def test_compose_itself_accepts_it():
    check = [require_program("docker-compose"), "--file", COMPOSE, "config", "--quiet"]
    assert subprocess.run(check, check=False).returncode == 0


def test_the_image_is_not_root_and_workers_can_scale():
    assert re.findall(r"(?m)^USER (\d+)$", (ROOT / "Dockerfile").read_text())[-1] != "0"
    assert not {"ports", "container_name", "hostname"} & SERVICES["worker"].keys()
    assert all(port.startswith("127.0.0.1:") for port in SERVICES["api"]["ports"])


def test_its_commands_draw_a_graph_and_keep_it_over_a_restart_of_redis(tmp_path):
    """Only addresses differ from the file: loopback and free ports stand for its network."""
    require_program("redis-server")
    port, redis_port = free_port(), str(free_port())
    local = {"0.0.0.0": "127.0.0.1", "8000": str(port), "${SPDRAW_TOKENS:-}": ""}
    local["redis://redis:6379/0"] = f"redis://127.0.0.1:{redis_port}/0"
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"

    def env(name):
        given = SERVICES[name].get("environment", {})
        return environment(PATH=path, **{key: local.get(text, text) for key, text in given.items()})

    def is_healthy(name):
        kind, program, *arguments = SERVICES[name]["healthcheck"]["test"]
        assert kind == "CMD"
        check = [program, *(["-p", redis_port] if name == "redis" else []), *arguments]
        return subprocess.run(check, env=env(name), capture_output=True).returncode == 0

    def process(name, *extra):
        return Process([*SERVICES[name]["command"], *extra], tmp_path, env(name))

    with ExitStack() as stack:
        assert not is_healthy("redis")
        redis = stack.enter_context(process("redis", "--bind", "127.0.0.1", "--port", redis_port))
        wait_until(lambda: is_healthy("redis"))
        assert not is_healthy("api")
        assert not is_healthy("worker")
        running = [stack.enter_context(process(name)) for name in ("api", "worker", "worker")]
        caller = Caller(f"http://127.0.0.1:{port}")
        wait_until(lambda: caller.answers() and caller.figure("workers", lane="small") == 2)
        wait_until(lambda: is_healthy("api") and is_healthy("worker"))

        job = caller.ended(caller.submit())
        redis.kill()
        redis.start()
        wait_until(caller.answers)
        assert caller.job(job["id"]) == job
        assert caller.drawing(DIAMOND) == job["result"]
        for part in running:
            part.popen.terminate()
        assert [part.popen.wait(60) for part in running] == [0, 0, 0]
