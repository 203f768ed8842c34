"""Runs one child under a time limit and an address-space limit."""
import os
import resource
import shutil
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, replace
from pathlib import Path

from .failure import MissingTool, Timeout

Command = Sequence[str | Path]

ADDRESS_SPACE = 4 << 30


@dataclass(frozen=True)
class Finished:
    status: int
    stdout: str
    stderr: str
    seconds: float

    def complaint(self) -> str:
        ending = f"signal {-self.status}" if self.status < 0 else f"exit status {self.status}"
        return ": ".join([ending, *self.stderr.strip().splitlines()[:1]])


def locate(program: str, package: str) -> str:
    path = shutil.which(program)
    if path is None:
        raise MissingTool(f"`{program}` not found; install Debian's `{package}` package")
    return path


Runner = Callable[[Command, float, Path], Finished]

_runner: ContextVar[Runner | None] = ContextVar("runner", default=None)


@contextmanager
def running_through(runner: Runner) -> Iterator[None]:
    """Meanwhile, `run` leaves to the runner each command that is not to be interrupted."""
    token = _runner.set(runner)
    try:
        yield
    finally:
        _runner.reset(token)


def run(
    command: Command, limit: float, interrupt_at: float | None = None,
    stdin: Path = Path(os.devnull),
) -> Finished:
    """Times the whole process. If it lasts `interrupt_at` seconds, it gets a SIGINT then."""
    runner = _runner.get()
    if runner and interrupt_at is None:
        finished = runner(command, limit, stdin)
    else:
        finished = run_once(command, limit, stdin, interrupt_at)
    if finished.seconds >= limit:
        raise Timeout(f"no result within {limit:g} s")
    return finished


def run_once(
    command: Command, limit: float, stdin: Path, interrupt_at: float | None = None
) -> Finished:
    """A process that is killed at the limit is no failure here."""
    # Files, unlike pipes, need no reader while the clock runs.
    with (
        tempfile.TemporaryFile("w+", errors="replace") as out,
        tempfile.TemporaryFile("w+", errors="replace") as err,
        stdin.open() as source,
        _address_space_limit(),
    ):
        start = time.perf_counter()
        child = subprocess.Popen(
            command, stdin=source, stdout=out, stderr=err, start_new_session=True
        )
        if interrupt_at is not None:
            _interrupt(child, start + interrupt_at)
        status = _wait(child, limit)
        seconds = time.perf_counter() - start
        out.seek(0)
        err.seek(0)
        return Finished(status, out.read(), err.read(), seconds)


def run_with_peak_memory(command: Command, limit: float) -> tuple[Finished, int]:
    """The run and its peak resident size in kilobytes.

    A child's ru_maxrss starts at its parent's size, so the parent must be smaller than Python.
    """
    finished = run([locate("time", "time"), "-q", "-f", "\n%M", *command], limit)
    stderr, _, kilobytes = finished.stderr.rstrip().rpartition("\n")
    return replace(finished, stderr=stderr), int(kilobytes)


def _interrupt(child: subprocess.Popen[bytes], moment: float) -> None:
    # A timer, unlike a sleep, lets the wait for a quick child end on time.
    delay = max(0, moment - time.perf_counter())
    timer = threading.Timer(delay, child.send_signal, [signal.SIGINT])
    timer.daemon = True
    timer.start()


def _wait(child: subprocess.Popen[bytes], limit: float) -> int:
    """Popen.wait(timeout) polls, which rounds times up; an alarm lets us block instead."""

    def kill(*_: object) -> None:
        with suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)

    previous = signal.signal(signal.SIGALRM, kill)
    signal.setitimer(signal.ITIMER_REAL, limit)
    try:
        return child.wait()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
        if child.returncode is None:
            kill()
            child.wait()


@contextmanager
def _address_space_limit() -> Iterator[None]:
    """Children inherit the limit. Setting it in the child would put a full fork on the clock."""
    soft, hard = resource.getrlimit(resource.RLIMIT_AS)
    wanted = ADDRESS_SPACE if soft == resource.RLIM_INFINITY else min(soft, ADDRESS_SPACE)
    resource.setrlimit(resource.RLIMIT_AS, (wanted, hard))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, (soft, hard))
