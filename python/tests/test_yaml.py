"""Scenarios to and from PyYAML."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
import yaml


def command(*words):
    return subprocess.run([os.environ.get("SCMLINK", "scmlink"), *map(str, words)], check=True,
                          stdout=subprocess.PIPE, text=True).stdout


class YamlTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def saved(self, scenario):
        file = self.folder / "scenario.yaml"
        file.write_text(yaml.dump(scenario), encoding="utf-8")
        return file

    def test_a_scenario_comes_back_as_it_was_dumped(self):
        sets = [{"channel.snr_db": np.inf, "channel.gain_db": -np.inf}, {"channel.speed_kmh": 1e-5}]
        scenario = {"scheme": {"type": "custom", "codewords": ["0011", "1000"]},
                    "channel": {"fading": "rayleigh", "speed_kmh": 3, "carrier_hz": 3.5e9},
                    "link": {"sample_rate_hz": 2e7},
                    "schedule": [{"at_use": 10000 * step, "set": sets[step % 2]} for step in range(60)]}
        file = self.saved(scenario)
        printed = yaml.safe_load(command("scenario", file))
        self.assertEqual(printed["schedule"], scenario["schedule"])
        for section in "scheme", "channel", "link":
            self.assertEqual({key: printed[section][key] for key in scenario[section]}, scenario[section])
        as_json = command("scenario", file, "--json")
        self.assertEqual(yaml.safe_load(as_json), json.loads(as_json))

    def test_text_stays_text(self):
        for name in "on", "1_000", "12:30", "2024-01-31", "=":
            np.savez(self.folder / "h.npz", **{name: np.ones((10, 4, 7), complex)})
            file = self.saved({"channel": {"fading": "file", "file": "h.npz", "file_variable": name}})
            self.assertEqual(yaml.safe_load(command("scenario", file))["channel"]["file_variable"], name)
