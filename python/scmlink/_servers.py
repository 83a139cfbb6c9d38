"""Serves Python functions as scmlink's external detector and precoder. docs/python.md describes the messages."""
from __future__ import annotations

import abc
import socket
import struct
from pathlib import Path
from typing import Any, Callable, Optional

import numpy as np
import numpy.typing as npt

Samples = npt.NDArray[np.complex64]
Detector = Callable[[Samples, Samples, float, Optional[Samples]], Any]
Precoder = Callable[[Samples], Any]
Warn = Callable[[str], None]

HEADER = struct.Struct("<4sHHI")
SETUP_FIELDS = struct.Struct("<5Id")
VERSION = 1
SETUP, BATCH, LABELS, LLRS, SETUP_OVER_USES, PRECODER_SETUP, CHANNELS, PRECODERS = 1, 2, 3, 4, 6, 7, 8, 9


class Server(abc.ABC):
    """Answers on the caller's thread, so that an exception in the function reaches the caller."""

    def __init__(self, role: str, key: str, folder: Path) -> None:
        self.role = role
        self.key = key
        self.path = str(folder / role)
        self.listener = socket.socket(socket.AF_UNIX)
        self.listener.bind(self.path)
        self.listener.listen()

    def serve(self, line: socket.socket, warn: Warn) -> bool:
        """Takes one message, and returns False once scmlink has gone."""
        try:
            magic, version, kind, length = HEADER.unpack(read(line, HEADER.size))
            body = read(line, length)
        except (EOFError, ConnectionError):
            return False
        if (magic, version) != (b"SCMD", VERSION):
            raise RuntimeError(f"this scmlink speaks version {version} of the {self.role}'s protocol, not {VERSION}")
        if kind not in (BATCH, CHANNELS):
            self.set_up(kind, body)
            return True
        kind, answer = self.answer(int.from_bytes(body[:4], "little"), np.frombuffer(body, "<c8", offset=4), warn)
        try:
            line.sendall(HEADER.pack(b"SCMD", VERSION, kind, len(answer)) + answer)
        except ConnectionError:
            return False
        return True

    @abc.abstractmethod
    def set_up(self, kind: int, body: bytearray) -> None:
        """Takes the sizes of the batches that follow."""

    @abc.abstractmethod
    def answer(self, count: int, samples: Samples, warn: Warn) -> tuple[int, bytes]:
        """Returns the type and the body of the answer to a batch."""


class DetectorServer(Server):
    def __init__(self, decide: Detector, folder: Path) -> None:
        super().__init__("detector", "receiver.detector", folder)
        self.decide = decide
        self.tx = self.rx = self.bits = 0
        self.uses: tuple[int, ...] = ()
        self.wants_llrs = self.warned = False
        self.noise_variance = 0.0
        self.alphabet: Samples | None = None

    def set_up(self, kind: int, body: bytearray) -> None:
        self.uses = struct.unpack_from("<I", body) if kind == SETUP_OVER_USES else ()
        rest = body[4 * len(self.uses):]
        self.tx, self.rx, self.bits, labels, wants_llrs, self.noise_variance = SETUP_FIELDS.unpack_from(rest)
        self.wants_llrs = bool(wants_llrs)
        vectors = np.frombuffer(rest[SETUP_FIELDS.size:], "<c8")
        self.alphabet = vectors.reshape(labels, *self.uses, self.tx) if labels else None

    def answer(self, count: int, samples: Samples, warn: Warn) -> tuple[int, bytes]:
        received = len(samples) // (self.tx + 1)
        y = samples[:received].reshape(count, *self.uses, self.rx)
        h = samples[received:].reshape(*y.shape, self.tx)
        decided = np.asarray(self.decide(y, h, self.noise_variance, self.alphabet))
        if decided.shape == (count,) and decided.dtype.kind in "iu":
            if decided.min() < 0 or int(decided.max()) >> self.bits:
                raise ValueError(f"the detector returned a label outside 0 to {(1 << self.bits) - 1}")
            if self.wants_llrs and not self.warned:
                self.warned = True
                warn("warning: the detector gives no LLRs, so FEC decodes from hard decisions, "
                     "which costs 2 dB or more")
            return LABELS, decided.astype("<i4").tobytes()
        if decided.shape == (count, self.bits) and decided.dtype.kind == "f":
            if np.isnan(decided).any():
                raise ValueError("the detector returned NaN among its LLRs")
            return LLRS, decided.clip(-1e4, 1e4).astype("<f4").tobytes()
        raise ValueError(f"the detector returned {decided.dtype} of the shape {decided.shape}, but integer labels "
                         f"({count},) or floating-point LLRs ({count}, {self.bits}) were due")


class PrecoderServer(Server):
    def __init__(self, choose: Precoder, folder: Path) -> None:
        super().__init__("precoder", "link.precoding", folder)
        self.choose = choose
        self.antennas = self.rows = self.layers = 0

    def set_up(self, kind: int, body: bytearray) -> None:
        self.antennas, self.rows, self.layers = struct.unpack("<3I", body)

    def answer(self, count: int, samples: Samples, warn: Warn) -> tuple[int, bytes]:
        w = np.asarray(self.choose(samples.reshape(count, self.rows, self.antennas)))
        due = (count, self.antennas, self.layers)
        if w.shape != due or w.dtype.kind not in "biufc":
            raise ValueError(f"the precoder returned {w.dtype} of the shape {w.shape}, but numbers {due} were due")
        if not np.isfinite(w).all():
            raise ValueError("the precoder returned NaN or an infinity")
        sizes = np.abs(w).max(axis=(1, 2), keepdims=True)
        if not sizes.all():
            raise ValueError("the precoder returned a W of all zeros")
        # scmlink scales each W anyway, and this keeps it within the range of its floats.
        return PRECODERS, (w / sizes).astype("<c8").tobytes()


def read(line: socket.socket, count: int) -> bytearray:
    held = bytearray(count)
    rest = memoryview(held)
    while rest:
        taken = line.recv_into(rest)
        if not taken:
            raise EOFError
        rest = rest[taken:]
    return held
