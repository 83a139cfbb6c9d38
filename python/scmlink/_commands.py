"""The commands that the package offers."""
from __future__ import annotations

import contextlib
import json
import os
import tempfile
from pathlib import Path
from typing import Any, Mapping, Sequence, Union

import numpy as np
import numpy.typing as npt

from ._arguments import Scenario, Scenarios, flag_words, listed, scenario_words, scenarios_words
from ._process import InputError, run
from ._servers import Detector, DetectorServer, Precoder, PrecoderServer, Samples, Server

File = Union[str, "os.PathLike[str]"]

# The path of a socket is limited to about a hundred bytes.
LONGEST_TEMPORARY_FOLDER = 70


def sweep(scenario: Scenarios = None, vary: Mapping[str, Any] | None = None, detector: Detector | None = None,
          precoder: Precoder | None = None, **flags: Any) -> list[dict[str, Any]]:
    """Measures one or several scenarios at every combination of the varied values, and returns the rows of --json.

    ``detector(y, h, noise_variance, alphabet)`` gets a batch: ``y`` [B, N], the receiver's ``h`` [B, N, M], and
    ``alphabet`` [L, M], which is None above 65,536 labels. Where a label spans T uses, each has an axis of T after its
    first. It returns integer labels [B], or LLRs [B, bits] that are positive for a zero.

    ``precoder(h)`` gets channels [B, N, A], and returns a W for each, [B, A, M].
    """
    is_short = len(tempfile.gettempdir().encode()) <= LONGEST_TEMPORARY_FOLDER
    with tempfile.TemporaryDirectory(dir=None if is_short else "/tmp") as folder, contextlib.ExitStack() as sockets:
        words = ["sweep", *grid_words(scenario, vary, flags, folder)]
        servers: list[Server] = [] if detector is None else [DetectorServer(detector, Path(folder))]
        servers += [] if precoder is None else [PrecoderServer(precoder, Path(folder))]
        for server in servers:
            sockets.enter_context(server.listener)
            # The function runs on the caller's thread, where Ctrl-C ends one that hangs.
            words += [] if f"{server.role}_timeout" in flags else [f"--{server.role}-timeout=forever"]
            words += [f"--set={server.key}=external", f"--{server.role}-address=unix:{server.path}"]
        rows = run(words, folder, servers)
    return rows


def analyze(scenario: Scenarios = None, vary: Mapping[str, Any] | None = None, **flags: Any) -> list[dict[str, Any]]:
    """Returns the union bound and the capacities, for the same points as ``sweep``."""
    with tempfile.TemporaryDirectory() as folder:
        return run(["analyze", *grid_words(scenario, vary, flags, folder)], folder)


def grid_words(scenario: Scenarios, vary: Mapping[str, Any] | None, flags: Mapping[str, Any], folder: str) -> list[str]:
    varied = {key: listed(values) for key, values in (vary or {}).items()}
    return [*scenarios_words(scenario, Path(folder)), *flag_words({"vary": varied, **flags})]


def plot(*results: File | Sequence[File], out: File, **flags: Any) -> None:
    """Draws the folders that ``out`` of ``sweep`` or ``analyze`` wrote, or logs. A range may be a pair of numbers."""
    paths = [path for given in results for path in ([given] if isinstance(given, (str, os.PathLike)) else given)]
    ranges = {name: ":".join(map(str, flags[name])) for name in ("x_range", "y_range")
              if isinstance(flags.get(name), (list, tuple))}
    with tempfile.TemporaryDirectory() as folder:
        run(["plot", *(os.path.abspath(path) for path in paths), *flag_words({"out": out, **flags, **ranges})], folder)


def export(scenario: Scenario = None, *, uses: float, **flags: Any) -> dict[str, Any]:
    """Returns the arrays of ``scmlink export``, with the resolved scenario as a dict. ``out`` keeps the .npz file."""
    with tempfile.TemporaryDirectory() as folder:
        file = flags.pop("out", None) or Path(folder) / "export.npz"
        if not str(file).endswith(".npz"):
            raise InputError(f"{file}: from Python, an export's name must end in .npz")
        run(["export", *scenario_words(scenario, Path(folder)), *flag_words({"uses": uses, "out": file, **flags})],
            folder)
        with np.load(file) as stored:
            arrays = {name: stored[name][()] for name in stored.files}
    return {**arrays, "scenario": json.loads(str(arrays["scenario"]))}


def fade(x: npt.ArrayLike, scenario: Scenario = None, outputs: int = 1, **flags: Any) -> Samples:
    """Passes ``x`` [M, samples] through a channel, and returns [outputs, samples]. One axis alone is one antenna."""
    sent = np.atleast_2d(np.asarray(x, dtype="<c8"))
    if sent.ndim != 2 or not 1 <= len(sent) <= 64 or outputs < 1:
        raise InputError(f"x must be [M, samples] with 1 to 64 antennas, not {sent.shape}, and outputs at least 1")
    if {"format", "output_format"} & flags.keys():
        raise InputError("arrays are always complex64, so format and output_format have no effect here")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        inputs = [folder / f"in-{m}.npy" for m in range(len(sent))]
        files = [folder / f"out-{n}.npy" for n in range(outputs)]
        for file, samples in zip(inputs, sent):
            np.save(file, samples)
        run(["fade", *scenario_words(scenario, folder),
             *flag_words({"input": inputs, "output": files, "http_port": 0, **flags})], name)
        return np.stack([np.load(file) for file in files])
