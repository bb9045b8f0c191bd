"""Times whole processes."""

import os
import signal
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

Command = Sequence[str | Path]
Feeder = Callable[[IO[bytes]], None]

# What a validator exits with when it has done its work; xmllint gives 3 for an invalid document.
VERDICTS = (0, 1, 3)


@dataclass(frozen=True)
class Timing:
    wall: float
    cpu: float
    megabytes: float
    status: int


def run_once(command: Command, limit: int, feed: Feeder | None = None) -> Timing | None:
    """One run under GNU time, since a child of Python inherits its peak memory. None past the limit."""
    with tempfile.NamedTemporaryFile("r") as usage, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        with subprocess.Popen(
            ["/usr/bin/time", "--quiet", "--format=%U %S %M", f"--output={usage.name}", *command],
            stdin=subprocess.PIPE if feed else subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=errors,
            start_new_session=True,
        ) as process:
            signal.signal(signal.SIGALRM, lambda *_: os.killpg(process.pid, signal.SIGKILL))
            signal.alarm(limit)
            if feed and process.stdin:
                feed(process.stdin)
        signal.alarm(0)
        wall = time.perf_counter() - start
        if process.returncode == -signal.SIGKILL:
            return None
        if process.returncode not in VERDICTS:
            errors.seek(0)
            raise SystemExit(f"{command[0]} exited with {process.returncode}: {errors.read()[-500:]!r}")
        user, system, kilobytes = map(float, usage.read().split())
        return Timing(wall, user + system, kilobytes / 1024, process.returncode)


def run_bare(command: Command) -> tuple[float, float]:
    """Wall and CPU seconds of one run with nothing around it, which a run of two milliseconds needs."""
    silence = [(os.POSIX_SPAWN_OPEN, descriptor, os.devnull, os.O_WRONLY, 0) for descriptor in (1, 2)]
    start = time.perf_counter()
    _, _, usage = os.wait4(os.posix_spawnp(command[0], tuple(command), os.environ, file_actions=silence), 0)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime


def compare(commands: dict[str, Command], rounds: int, limit: int) -> dict[str, Timing | None]:
    """Medians. The commands take turns, so that a busy moment falls on all. A slow one runs only once."""
    results = {name: run_once(command, limit) for name, command in commands.items()}
    quick = {name: first for name, first in results.items() if first and first.wall * rounds < limit / 2}
    samples = [{name: run_bare(commands[name]) for name in quick} for _ in range(rounds)]
    for name, first in quick.items():
        wall, cpu = (statistics.median(sample[name][part] for sample in samples) for part in (0, 1))
        results[name] = Timing(wall, cpu, first.megabytes, first.status)
    return results
