"""Learns to select two of four antennas for SM from an export, and measures that beside the built-in rules."""
from __future__ import annotations

import itertools
from typing import Any

import numpy as np
import numpy.typing as npt

import scmlink

Array = npt.NDArray[Any]

SCENARIO = {
    "scheme": {"type": "sm", "tx_antennas": 2, "modulation": "qpsk"},
    "channel": {"rx_antennas": 2},
    "link": {"precoding": "distance", "array_antennas": 4},
}
PAIRS = np.array(list(itertools.combinations(range(4), 2)))
PRECODERS = np.eye(4)[PAIRS].transpose(0, 2, 1)
SNRS = {"channel.snr_db": "0:4:12"}
HIDDEN = 16


def features(h: Array) -> Array:
    """For each pair of antennas: their two powers, the two parts of their overlap, and a constant."""
    gram = np.einsum("bna,bnc->bac", h.conj(), h)
    first, second = PAIRS.T
    overlap = gram[:, first, second]
    powers = np.sort([gram[:, first, first].real, gram[:, second, second].real], axis=0)
    return np.stack([*powers, abs(overlap.real), abs(overlap.imag), np.ones(overlap.shape)], axis=2)


def train(x: Array, best: Array) -> tuple[Array, Array]:
    """A network with one hidden layer scores each pair. It learns by gradient steps on the cross entropy."""
    random = np.random.default_rng(1)
    inner, outer = random.normal(0, 0.3, (x.shape[2], HIDDEN)), random.normal(0, 0.3, HIDDEN)
    for _ in range(4000):
        batch = random.integers(len(x), size=128)
        hidden = np.maximum(0, x[batch] @ inner)
        scores = hidden @ outer
        chances = np.exp(scores - scores.max(axis=1, keepdims=True))
        miss = (chances / chances.sum(axis=1, keepdims=True) - best[batch]) / len(batch)
        inner -= 0.2 * np.einsum("bpf,bph->fh", x[batch], miss[..., None] * outer * (hidden > 0))
        outer -= 0.2 * np.einsum("bp,bph->h", miss, hidden)
    return inner, outer


def main() -> None:
    data = scmlink.export(SCENARIO, uses=20000, set={"seed": 2})
    inner, outer = train(features(data["h"]), (data["w"][:, None] == PRECODERS).all(axis=(2, 3)))

    def choose(h: Array) -> Any:
        return PRECODERS[(np.maximum(0, features(h) @ inner) @ outer).argmax(axis=1)]

    rows = scmlink.sweep(SCENARIO, {"link.precoding": ["norm", "distance"], **SNRS}, uses=2e5, out="built-in")
    rows += scmlink.sweep(SCENARIO, SNRS, precoder=choose, uses=2e5, out="learnt")
    for row in rows:
        print(f"{row['scenario']['link']['precoding']:9} {row['snr_db']:3.0f} dB  BER {row['ber']:.2e}")
    scmlink.plot("built-in", "learnt", out="selection.pdf", label=["By norm", "By distance", "Learnt"])


if __name__ == "__main__":
    main()
