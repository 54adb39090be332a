"""A caller of the HTTP API that shares no code with the service."""

import json
import time

import urllib3
from prometheus_client.parser import text_string_to_metric_families

DIAMOND = {"edges": [{"source": u, "target": v} for u, v in ("ab", "ac", "bd", "cd")]}
WAIT = {"Prefer": "wait=30"}


class Caller:
    def __init__(self, url, token=None):
        self.url = url
        self._headers = {"Authorization": f"Bearer {token}"} if token else {}

    def request(self, method, path, body=None, headers=None, **keywords):
        """Each on a connection of its own, so that none is left over from before a restart."""
        with urllib3.PoolManager(retries=False, timeout=90) as pool:
            headers = self._headers | (headers or {})
            return pool.request(method, self.url + path, body=body, headers=headers, **keywords)

    def get(self, path, headers=None):
        return self.request("GET", path, headers=headers)

    def answers(self, path="/readyz"):
        try:
            return self.get(path).status == 200
        except urllib3.exceptions.HTTPError:
            return False

    def post(self, body, query="", headers=None):
        """`body` is sent as it is if it is text or bytes, and otherwise as JSON."""
        if not isinstance(body, str | bytes):
            body = json.dumps(body)
            headers = {"Content-Type": "application/json", **(headers or {})}
        return self.request("POST", f"/v1/jobs{query}", body, headers)

    def submit(self, graph=DIAMOND, **options):
        response = self.post({"graph": graph, "options": options})
        assert response.status == 202, response.data
        return response.json()["id"]

    def job(self, job_id, headers=None):
        response = self.get(f"/v1/jobs/{job_id}", headers)
        assert response.status == 200, response.data
        return response.json()

    def ended(self, job_id, seconds=90):
        deadline = time.monotonic() + seconds
        while (job := self.job(job_id, {"Prefer": "wait=5"}))["status"] in ("queued", "running"):
            assert time.monotonic() < deadline, job
        return job

    def drawing(self, body, query="", headers=None):
        response = self.post(body, query, WAIT | (headers or {}))
        assert response.status in (200, 202), response.data
        job = self.ended(response.json()["id"])
        assert job["status"] == "succeeded", job
        return job["result"]

    def delete(self, job_id):
        return self.request("DELETE", f"/v1/jobs/{job_id}")

    def figure(self, name, **labels):
        """The sum of the Prometheus samples that have this name and these labels."""
        families = text_string_to_metric_families(self.get("/metrics").data.decode())
        return sum(
            sample.value
            for family in families
            for sample in family.samples
            if sample.name == f"spdraw_{name}" and labels.items() <= sample.labels.items()
        )


def problem_of(response, status, code):
    """The body of a response that must be this RFC 9457 problem."""
    assert response.status == status, response.data
    assert response.headers["Content-Type"] == "application/problem+json"
    problem = response.json()
    assert (problem["status"], problem["code"]) == (status, code), problem
    assert problem["detail"]
    if status in (429, 503):
        assert int(response.headers["Retry-After"]) > 0
    return problem
