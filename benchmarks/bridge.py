"""Prints the uses a second that a sweep hands to a Python detector which returns at once."""
from typing import Any

import numpy as np

import scmlink


def decide(y: Any, h: Any, noise_variance: float, alphabet: Any) -> Any:
    return np.zeros(len(y), np.int32)


print(scmlink.sweep(uses=2e7, detector=decide)[0]["uses_per_second"])
