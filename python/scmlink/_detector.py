"""Serves a Python function as scmlink's external detector. docs/python.md describes the messages."""
from __future__ import annotations

import socket
import struct
from pathlib import Path
from typing import Any, Callable, Optional

import numpy as np
import numpy.typing as npt

Samples = npt.NDArray[np.complex64]
Detector = Callable[[Samples, Samples, float, Optional[Samples]], Any]

HEADER = struct.Struct("<4sHHI")
SETUP_FIELDS = struct.Struct("<5Id")
VERSION = 1
SETUP, BATCH, LABELS, LLRS = 1, 2, 3, 4


class DetectorServer:
    """Answers on the caller's thread, so that an exception in the detector reaches the caller."""

    def __init__(self, decide: Detector, folder: Path) -> None:
        self.decide = decide
        self.path = str(folder / "detector")
        self.listener = socket.socket(socket.AF_UNIX)
        self.listener.bind(self.path)
        self.listener.listen()
        self.tx = self.rx = self.bits = 0
        self.wants_llrs = self.warned = False
        self.noise_variance = 0.0
        self.alphabet: Samples | None = None

    def serve(self, line: socket.socket, warn: Callable[[str], None]) -> bool:
        """Takes one message, and returns False once scmlink has gone."""
        try:
            magic, version, kind, length = HEADER.unpack(read(line, HEADER.size))
            body = read(line, length)
        except (EOFError, ConnectionError):
            return False
        if (magic, version) != (b"SCMD", VERSION):
            raise RuntimeError(f"this scmlink speaks version {version} of the detector's protocol, not {VERSION}")
        if kind == SETUP:
            self.set_up(body)
            return True
        kind, answer = self.answer(body)
        if kind == LABELS and self.wants_llrs and not self.warned:
            self.warned = True
            warn("warning: the detector gives no LLRs, so FEC decodes from hard decisions, which costs 2 dB or more")
        try:
            line.sendall(HEADER.pack(b"SCMD", VERSION, kind, len(answer)) + answer)
        except ConnectionError:
            return False
        return True

    def set_up(self, body: bytearray) -> None:
        self.tx, self.rx, self.bits, labels, wants_llrs, self.noise_variance = SETUP_FIELDS.unpack_from(body)
        self.wants_llrs = bool(wants_llrs)
        self.alphabet = np.frombuffer(body[SETUP_FIELDS.size:], "<c8").reshape(labels, self.tx) if labels else None

    def answer(self, body: bytearray) -> tuple[int, bytes]:
        uses = int.from_bytes(body[:4], "little")
        samples = np.frombuffer(body, "<c8", offset=4)
        y = samples[:uses * self.rx].reshape(uses, self.rx)
        h = samples[uses * self.rx:].reshape(uses, self.rx, self.tx)
        decided = np.asarray(self.decide(y, h, self.noise_variance, self.alphabet))
        if decided.shape == (uses,) and decided.dtype.kind in "iu":
            if decided.min() < 0 or int(decided.max()) >> self.bits:
                raise ValueError(f"the detector returned a label outside 0 to {(1 << self.bits) - 1}")
            return LABELS, decided.astype("<i4").tobytes()
        if decided.shape == (uses, self.bits) and decided.dtype.kind == "f":
            if np.isnan(decided).any():
                raise ValueError("the detector returned NaN among its LLRs")
            return LLRS, decided.clip(-1e4, 1e4).astype("<f4").tobytes()
        raise ValueError(f"the detector returned {decided.dtype} of the shape {decided.shape}, but integer labels "
                         f"({uses},) or floating-point LLRs ({uses}, {self.bits}) were due")


def read(line: socket.socket, count: int) -> bytearray:
    held = bytearray(count)
    rest = memoryview(held)
    while rest:
        taken = line.recv_into(rest)
        if not taken:
            raise EOFError
        rest = rest[taken:]
    return held
