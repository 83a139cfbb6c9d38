import os
import tempfile
import unittest
from contextlib import redirect_stderr
from io import StringIO

import numpy as np
import scipy.io

import scmlink

RATE = 1e7
LINK = {"waveform": "ofdm", "sample_rate_hz": RATE, "subcarriers": 32, "used_subcarriers": 24, "cyclic_prefix": 8}
FREQUENCIES = np.r_[-12:0, 1:13] * RATE / 32


class RaysTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = folder.name
        random = np.random.default_rng(3)
        # As QuaDRiGa has them: rx, tx, path and snapshot.
        self.gains = 1e-5 * random.standard_normal((3, 2, 4, 5, 2)) @ [1, 1j]
        self.delays = 2e-6 + 6e-7 * random.random((3, 2, 4, 5))
        self.delays[:, :, 1, 2] = -1

    def channel(self, axes="rx,tx,path,snapshot", name="rays.npz", **arrays):
        path = os.path.join(self.folder, name)
        if name.endswith(".mat"):
            scipy.io.savemat(path, arrays)
        else:
            np.savez(path, **arrays)
        return {"rx_antennas": 3, "snr_db": "inf",
                "fading": "file", "file": path, "file_axes": axes, "file_delays": "tau"}

    def export(self, channel):
        return scmlink.export({"scheme": {"type": "sm", "tx_antennas": 2}, "channel": channel, "link": LINK}, uses=120)

    def response(self, delays):
        delays = np.broadcast_to(delays, self.gains.shape)
        late = delays - np.where(delays < 0, np.inf, delays).min(axis=(0, 1, 2))
        turns = np.exp(-2j * np.pi * late[..., None] * FREQUENCIES)
        return np.einsum("nmps,nmpsk->sknm", self.gains * (delays >= 0), turns).reshape(120, 3, 2)

    def test_each_path_turns_each_subcarrier_by_its_delay(self):
        shared = self.delays[0, 0]
        steady = self.delays[:, :, :, 2]
        sionna = self.gains[None, :, None]
        axes = "user,rx,site,tx,path,time"
        for delays, channel in [
            (self.delays, self.channel(name="each.mat", a=self.gains, tau=self.delays)),
            (shared, self.channel(name="shared.mat", a=self.gains, tau=shared)),
            (steady[..., None], self.channel(axes, "each.npz", a=sionna, tau=steady[None, :, None])),
            (shared[:, 2:3], self.channel(axes, a=sionna, tau=shared[None, None, :, 2])),
        ]:
            data = self.export({**channel, "file_normalize": False})
            np.testing.assert_allclose(data["h"], self.response(delays), atol=1e-10)
            np.testing.assert_allclose(data["y"], np.einsum("unm,um->un", data["h"], data["x"]), atol=1e-9)

    def test_the_used_paths_are_scaled_to_a_power_of_one(self):
        power = (abs(self.gains * (self.delays >= 0)) ** 2).sum(axis=2).mean()
        h = self.export(self.channel(a=self.gains, tau=self.delays))["h"]
        np.testing.assert_allclose(h, self.response(self.delays) / np.sqrt(power), atol=1e-5)

    def test_fade_has_the_same_response_behind_its_latency(self):
        channel = {**self.channel(a=self.gains, tau=self.delays), "file_normalize": False, "coherence_uses": 1000}
        x = np.zeros((2, 64))
        x[1, 0] = 1
        y = scmlink.fade(x, {"channel": channel, "link": {"sample_rate_hz": RATE}}, outputs=3)
        seen = y @ np.exp(-2j * np.pi * np.outer(np.arange(64) - 9, FREQUENCIES) / RATE)
        np.testing.assert_allclose(seen.T, self.response(self.delays)[:24, :, 1], atol=5e-7)

    def test_nanoseconds_and_rays_past_the_prefix_get_a_warning(self):
        for factor, warning in [(1e9, "another unit"), (10, "passes the cyclic prefix")]:
            with redirect_stderr(StringIO()) as said:
                self.export(self.channel(a=self.gains, tau=self.delays * factor))
            self.assertIn(warning, said.getvalue())

    def test_delays_that_do_not_fit_are_refused(self):
        for delays, reason in [(self.delays[:, :, :3], "shape"), (self.delays * np.nan, "NaN"),
                               (self.delays + 0j, "complex"), (-abs(self.delays), "no path")]:
            with self.assertRaisesRegex(scmlink.InputError, reason):
                self.export(self.channel(a=self.gains, tau=delays))
