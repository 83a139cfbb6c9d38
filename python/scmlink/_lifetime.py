"""Runs a command so that it never outlives its caller, however that ends."""
from __future__ import annotations

import contextlib
import os
import signal
import subprocess
from typing import IO, Iterator

# SIGTERM lets a command remove its unfinished files.
GRACE_SECONDS = 2

# Its input ends only when the caller is gone. A shell can also end a launcher that is still building.
WATCHDOG = f'read -r _; kill -s TERM -- "-$1" && sleep {GRACE_SECONDS}; kill -s KILL -- "-$1"; rm -rf -- "$2"'

lifelines: set[IO[bytes]] = set()


def drop_lifelines() -> None:
    """A forked worker would otherwise hold them open after the caller's death."""
    while lifelines:
        lifelines.pop().close()


os.register_at_fork(after_in_child=drop_lifelines)


@contextlib.contextmanager
def started(command: list[str], folder: str) -> Iterator[subprocess.Popen[bytes]]:
    """``folder`` is the call's temporary one, which a killed caller cannot remove itself."""
    with contextlib.ExitStack() as stack:
        process = stack.enter_context(subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                                       stderr=subprocess.PIPE, start_new_session=True))
        try:
            watchdog = stack.enter_context(subprocess.Popen(
                ["/bin/sh", "-c", WATCHDOG, "scmlink-watchdog", str(process.pid), folder], bufsize=0,
                stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True))
            stack.callback(watchdog.kill)
            assert watchdog.stdin
            lifelines.add(watchdog.stdin)
            stack.callback(lifelines.discard, watchdog.stdin)
            yield process
        finally:
            stop(process)


def stop(process: subprocess.Popen[bytes]) -> None:
    try:
        send(process, signal.SIGTERM)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(GRACE_SECONDS)
    finally:
        send(process, signal.SIGKILL)
        process.wait()


def send(process: subprocess.Popen[bytes], number: int) -> None:
    if process.returncode is None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, number)
