"""Turns Python values into the words of a command line."""
from __future__ import annotations

import json
import math
import os
from pathlib import Path
from typing import Any, Mapping, Sequence, Union

import numpy as np

from ._process import InputError

Scenario = Union[str, "os.PathLike[str]", Mapping[str, Any], None]
Scenarios = Union[Scenario, Sequence[Scenario]]
FILE_ENDINGS = (".csv", ".tsv", ".txt", ".npy", ".npz", ".mat", ".h5", ".hdf5")


def plain(value: Any) -> Any:
    """What JSON can hold of a value."""
    if isinstance(value, (np.ndarray, np.generic)):
        return plain(value.tolist())
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple, range)):
        return [plain(item) for item in value]
    if isinstance(value, complex):
        return f"{value.real!r}{value.imag:+}j"
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    # A scenario's files are found beside it, and that of a dict lies in a temporary folder.
    if isinstance(value, os.PathLike) or isinstance(value, str) and value.lower().endswith(FILE_ENDINGS):
        return os.path.abspath(value)
    return value


def word(value: Any) -> str:
    held = plain(value)
    return "" if held is None else held if isinstance(held, str) else json.dumps(held)


def scenario_words(scenario: Scenario, folder: Path, name: str = "scenario") -> list[str]:
    if scenario is None:
        return []
    if not isinstance(scenario, Mapping):
        return [os.path.abspath(scenario)]
    file = folder / f"{name}.json"
    file.write_text(json.dumps(plain(scenario), indent=1), encoding="utf-8")
    return [str(file)]


def scenarios_words(scenarios: Scenarios, folder: Path) -> list[str]:
    """The dicts of a list are named by their places in it."""
    if scenarios is None or isinstance(scenarios, (str, os.PathLike, Mapping)):
        return scenario_words(scenarios, folder)
    if not scenarios or any(scenario is None for scenario in scenarios):
        raise InputError("a list of scenarios must hold paths or dicts, and at least one")
    return [path for place, scenario in enumerate(scenarios, 1)
            for path in scenario_words(scenario, folder, f"scenario-{place}")]


def flag_words(flags: Mapping[str, Any]) -> list[str]:
    """True is a bare flag, None or False is none, and a list or a dict repeats the flag."""
    words = []
    for name, value in flags.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, Mapping):
            words += [f"{flag}={key}={word(item)}" for key, item in value.items()]
        elif isinstance(value, (list, tuple)):
            words += [f"{flag}={word(item)}" for item in value]
        elif value is True:
            words.append(flag)
        elif value is not None and value is not False:
            words.append(f"{flag}={word(value)}")
    return words


def listed(values: Any) -> str:
    """The values of a varied key. Text is taken as the command takes it, such as 0:2:10."""
    held = plain(values)
    if not isinstance(held, list):
        return word(held)
    # Without outer brackets, a lone list could be taken for several values.
    words = ",".join(map(word, held))
    return "{" + words + "}" if any(isinstance(value, list) for value in held) else words
