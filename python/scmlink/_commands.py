"""The commands that the package offers."""
from __future__ import annotations

import json
import tempfile
from pathlib import Path
from typing import Any, Mapping

import numpy as np
import numpy.typing as npt

from ._arguments import Scenario, flag_words, listed, scenario_words
from ._detector import Detector, DetectorServer, Samples
from ._process import InputError, run

# The path of a socket is limited to about a hundred bytes.
LONGEST_TEMPORARY_FOLDER = 70


def sweep(scenario: Scenario = None, vary: Mapping[str, Any] | None = None, detector: Detector | None = None,
          **flags: Any) -> list[dict[str, Any]]:
    """Measures a scenario at every combination of the varied values, and returns the rows that --json prints.

    ``detector(y, h, noise_variance, alphabet)`` gets a batch: ``y`` [B, N], the receiver's ``h`` [B, N, M], and
    ``alphabet`` [L, M], which is None above 65,536 labels. It returns integer labels [B], or LLRs [B, bits] that are
    positive for a zero.
    """
    is_short = len(tempfile.gettempdir().encode()) <= LONGEST_TEMPORARY_FOLDER
    with tempfile.TemporaryDirectory(dir=None if is_short else "/tmp") as folder:
        varied = {key: listed(values) for key, values in (vary or {}).items()}
        words = ["sweep", *scenario_words(scenario, Path(folder)), *flag_words({"vary": varied, **flags})]
        if detector is None:
            return run(words, folder)
        server = DetectorServer(detector, Path(folder))
        with server.listener:
            # The detector runs on the caller's thread, where Ctrl-C ends one that hangs.
            patience = [] if "detector_timeout" in flags else ["--detector-timeout=forever"]
            external = ["--set=receiver.detector=external", f"--detector-address=unix:{server.path}"]
            return run([*words, *patience, *external], folder, server)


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
