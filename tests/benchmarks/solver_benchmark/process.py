"""Runs a whole process under the clock."""

from __future__ import annotations

import contextlib
import os
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

CLI = os.environ.get("MIDRIB_CLI", "midrib-cli")


class Failure(Exception):
    """A program did not do what was asked."""


@dataclass
class Finished:
    lines: list[tuple[float, str]]  # standard output, each line with the time of its arrival
    seconds: float
    peak_mb: float | None
    code: int
    complaint: str  # the last line of standard error

    @property
    def killed(self) -> bool:
        return self.code == -signal.SIGKILL


def kill_group(process: subprocess.Popen[str]) -> None:
    if process.returncode is None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)


def run_timed(command: list[str], patience: float) -> Finished:
    # GNU time reports the program's own peak memory. That of a direct child would include this interpreter's.
    with tempfile.NamedTemporaryFile("r") as memory, tempfile.TemporaryFile("w+", errors="replace") as errors:
        start = time.perf_counter()
        with subprocess.Popen(
            ["/usr/bin/time", "--quiet", "-f", "%M", "-o", memory.name, *command],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors, errors="replace", start_new_session=True,
        ) as process:
            watchdog = threading.Timer(patience, kill_group, [process])
            watchdog.start()
            try:
                lines = [(time.perf_counter() - start, line) for line in process.stdout or ()]
                code = process.wait()
                seconds = time.perf_counter() - start
            finally:
                watchdog.cancel()
                kill_group(process)
        kilobytes = memory.read().split()
        errors.seek(0)
        complaint = errors.read().strip().rpartition("\n")[2]
    return Finished(lines, seconds, int(kilobytes[-1]) / 1024 if kilobytes else None, code, complaint)


def cli(*arguments: str | float | Path) -> str:
    """Runs midrib-cli off the clock, and returns its standard output."""
    done = subprocess.run([CLI, *map(str, arguments)], capture_output=True, errors="replace")
    if done.returncode != 0:
        raise Failure(done.stderr.strip().rpartition("\n")[2])
    return done.stdout
