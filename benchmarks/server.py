"""The server's timings, through HTTP on loopback with the cache off: `python -m benchmarks.server`."""

import http.client
import json
import time
from statistics import median
from typing import Any

import psutil

import lierne
from tests.reference import corners, square
from tests.servers import Server, running_server, until


class Connection:
    def __init__(self, server: Server) -> None:
        self._connection = http.client.HTTPConnection("127.0.0.1", server.port)

    def send(self, method: str, path: str, problem: Any = None) -> tuple[Any, float]:
        """The answer, and the seconds from the request's first byte to the answer's last."""
        body = None if problem is None else json.dumps(problem).encode()
        started = time.perf_counter()
        self._connection.request(method, path, body)
        response = self._connection.getresponse()
        data = response.read()
        seconds = time.perf_counter() - started
        if response.status >= 400:
            raise RuntimeError(data.decode())
        return json.loads(data), seconds


def round_trip(connection: Connection, name: str, problem: dict[str, Any], runs: int) -> None:
    served, direct = [], []
    for _ in range(1 + runs):
        served.append(connection.send("POST", "/v1/solve", problem)[1])
        started = time.perf_counter()
        lierne.solve(problem)
        direct.append(time.perf_counter() - started)
    print(f"{name}: {_ms(served[1:])} through HTTP, {_ms(direct[1:])} from Python")


def cancel(connection: Connection, server: Server, name: str, problem: dict[str, Any]) -> None:
    delays = []
    for pause in (0.0, 0.1, 0.2, 0.3, 0.4):
        until(lambda: server.health()["ready"])
        job, _ = connection.send("POST", "/v1/jobs", problem)
        time.sleep(pause)
        started = time.perf_counter()
        connection.send("DELETE", f"/v1/jobs/{job['id']}")
        while server.health()["running"]:
            time.sleep(0.002)
        delays.append(time.perf_counter() - started)
    print(f"{name}, from a cancel to a free core: {_ms(delays)}, at worst {_ms([max(delays)])}")


def drag(connection: Connection, server: Server) -> None:
    until(lambda: server.health()["ready"])
    processes = [psutil.Process(server.process.pid), *server.children()]
    problem = square(31, 1)
    for lap in (1, 2, 3):
        before = _megabytes(processes)
        for step in range(200):
            problem["material"]["unit_weight"] = 1000.0 + 200 * lap + step
            job, _ = connection.send("POST", "/v1/jobs?client=drag", problem)
        job, seconds = connection.send("GET", f"/v1/jobs/{job['id']}?wait=60")
        replaced = sum(not process.is_running() for process in processes)
        print(
            f"square31, 200 superseding requests: the last is {job['state']} {_ms([seconds])} later; "
            f"all processes go from {before:.0f} to {_megabytes(processes):.0f} MB; {replaced} workers replaced"
        )


def _megabytes(processes: list[psutil.Process]) -> float:
    return sum(process.memory_info().rss for process in processes if process.is_running()) / 2**20


def _ms(seconds: list[float]) -> str:
    return f"{1000 * median(seconds):.1f} ms"


def main() -> None:
    with running_server("--no-cache", "--workers", "2") as server:
        connection = Connection(server)
        round_trip(connection, "square11-2", square(11, 2), 30)
        round_trip(connection, "square41-2", square(41, 2), 7)
        drag(connection, server)
        cancel(connection, server, "corners41-1.5", corners(41, 1.5))
        cancel(connection, server, "square101-0.1", square(101, 0.1))


if __name__ == "__main__":
    main()
