"""Trains a small network on an export, and then runs it in a sweep beside ML."""
from __future__ import annotations

from typing import Any

import numpy as np

import scmlink

SCENARIO = {"scheme": {"type": "sm", "tx_antennas": 2, "modulation": "qpsk"},
            "channel": {"rx_antennas": 2, "fading": "rayleigh", "snr_db": 10}}
HIDDEN = 64
BATCH = 200


def features(y: Any, h: Any) -> Any:
    """The matched filter's output and each column's energy, which hold all that ML needs for SM."""
    matched = np.einsum("bnm,bn->bm", h.conj(), y)
    energy = (abs(h) ** 2).sum(axis=1)
    return np.hstack([matched.real, matched.imag, energy, np.ones((len(y), 1))]) / energy.mean(axis=1, keepdims=True)


def train(inputs: Any, bits: Any) -> tuple[Any, Any]:
    """One hidden layer whose outputs are LLRs, by gradient descent on the cross-entropy."""
    random = np.random.default_rng(1)
    first = random.normal(0, 0.5, (inputs.shape[1], HIDDEN))
    second = random.normal(0, 0.1, (HIDDEN, bits.shape[1]))
    for _ in range(10_000):
        rows = random.integers(len(inputs), size=BATCH)
        hidden = np.maximum(0, inputs[rows] @ first)
        miss = (np.tanh(hidden @ second / 2) + 1) / 2 - (1 - bits[rows])
        first -= 0.5 / BATCH * inputs[rows].T @ (miss @ second.T * (hidden > 0))
        second -= 0.5 / BATCH * hidden.T @ miss
    return first, second


def main() -> None:
    # Another seed than the sweep's, so that the network is not tested on what it has seen.
    data = scmlink.export(SCENARIO, uses=1e5, set={"seed": 2})
    first, second = train(features(data["y"], data["h_estimate"]), data["bits"])

    def decide(y: Any, h: Any, noise_variance: float, alphabet: Any) -> Any:
        return np.maximum(0, features(y, h) @ first) @ second

    vary = {"channel.snr_db": [0, 5, 10, 15]}
    learned = scmlink.sweep(SCENARIO, vary=vary, uses=2e5, detector=decide)
    print("SNR (dB)  learned    ML")
    for own, best in zip(learned, scmlink.sweep(SCENARIO, vary=vary, uses=2e5)):
        print(f"{own['snr_db']:8.0f}  {own['ber']:.3e}  {best['ber']:.3e}")


if __name__ == "__main__":
    main()
