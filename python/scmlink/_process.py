"""Runs one scmlink command, and passes its notices and progress on."""
from __future__ import annotations

import contextlib
import json
import os
import selectors
import shutil
import socket
import subprocess
import sys
from typing import Any, Sequence

from ._lifetime import started
from ._servers import Server

BAD_INPUT = 2
PREFIX = "scmlink: "


class Error(RuntimeError):
    """A command failed. ``rows`` holds the results that it had finished."""

    def __init__(self, message: str, rows: list[dict[str, Any]] | None = None) -> None:
        super().__init__(message)
        self.rows = rows or []


class InputError(Error, ValueError):
    """A command refused its scenario, flags or input."""


def program() -> str:
    named = os.environ.get("SCMLINK") or "scmlink"
    found = shutil.which(named)
    if found is None:
        raise Error(f"cannot find {named}; put scmlink's bin folder on the PATH, or set SCMLINK to bin/scmlink")
    return found


def notify(line: str) -> None:
    """A progress bar redraws its line, in a terminal and in a notebook."""
    print(line, end="\r" if line.startswith("[") else "\n", file=sys.stderr, flush=True)


def run(words: list[str], folder: str, servers: Sequence[Server] = ()) -> list[dict[str, Any]]:
    """Returns the rows that the command prints as JSON. ``folder`` is the temporary one of this call."""
    with started([program(), *words, *([] if words[0] == "plot" else ["--json"])], folder) as process:
        output, message = follow(process, servers)
        process.wait()
    rows = [json.loads(line) for line in output.split(b"\n")[:-1]]
    if process.returncode != 0:
        failure = InputError if process.returncode == BAD_INPUT else Error
        raise failure(message or f"scmlink ended with the code {process.returncode}", rows)
    return rows


def follow(process: subprocess.Popen[bytes], servers: Sequence[Server]) -> tuple[bytes, str]:
    """Serves the caller's functions until both streams end, and returns the output and the message of any failure."""
    assert process.stdout and process.stderr
    output = bytearray()
    notices = b""
    message = ""
    with selectors.DefaultSelector() as selector, contextlib.ExitStack() as lines:
        streams = {process.stdout.fileno(), process.stderr.fileno()}
        for stream in streams:
            selector.register(stream, selectors.EVENT_READ)
        for server in servers:
            selector.register(server.listener, selectors.EVENT_READ, server)
        while streams:
            for key, _ in selector.select():
                if key.data and key.fileobj is key.data.listener:
                    selector.register(lines.enter_context(key.data.listener.accept()[0]), key.events, key.data)
                elif isinstance(key.fileobj, socket.socket):
                    if not key.data.serve(key.fileobj, notify):
                        selector.unregister(key.fileobj)
                elif not (piece := os.read(key.fd, 1 << 16)):
                    selector.unregister(key.fd)
                    streams.remove(key.fd)
                elif key.fd == process.stdout.fileno():
                    output += piece
                else:
                    *whole, notices = (notices + piece).split(b"\n")
                    for line in (raw.decode(errors="replace") for raw in whole):
                        if line.startswith(PREFIX) and not line.startswith(PREFIX + "building"):
                            message = line[len(PREFIX):]
                        elif "(page, and /metrics)" not in line:
                            notify(line)
    return bytes(output), message
