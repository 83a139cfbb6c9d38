"""Runs the package against the real command, which SCMLINK or the PATH must name."""
import contextlib
import io
import os
import platform
import signal
import subprocess
import sys
import tempfile
import time
import traceback
import unittest
from pathlib import Path
from unittest import mock

import numpy as np
import scipy.io

import scmlink

LINK = {"scheme": {"type": "sm", "tx_antennas": 4, "modulation": "qpsk"},
        "channel": {"rx_antennas": 2, "fading": "rayleigh", "snr_db": 8}}
OFDM = {**LINK, "receiver": {"csi": "lmmse"},
        "channel": {**LINK["channel"], "profile": "tdlc300", "doppler_hz": 20},
        "link": {"waveform": "ofdm", "sample_rate_hz": 3.84e6, "used_subcarriers": 48}}


def metrics(y, h, alphabet):
    return (abs(y[:, :, None] - h.astype(complex) @ alphabet.T) ** 2).sum(axis=1)


def label_bits(count):
    return np.arange(1 << count)[:, None] >> np.arange(count)[::-1] & 1


def hard(y, h, noise_variance, alphabet):
    return metrics(y, h, alphabet).argmin(axis=1)


def soft(y, h, noise_variance, alphabet):
    distances = metrics(y, h, alphabet)
    return np.stack([distances[:, bit == 1].min(axis=1) - distances[:, bit == 0].min(axis=1)
                     for bit in label_bits(4).T], axis=1) / noise_variance


def children(pid):
    return [int(child) for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


def command_line(pid):
    """Empty for a process that has ended, even if no one has reaped it."""
    try:
        return Path(f"/proc/{pid}/cmdline").read_bytes()
    except OSError:
        return b""


def is_running(pid):
    return bool(command_line(pid))


def is_java(pid):
    return b"org.scmlink.cli.Main" in command_line(pid)


def comes_true(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


class ExportTest(unittest.TestCase):
    def test_the_arrays_are_the_uses_that_a_sweep_counts(self):
        for scenario in LINK, OFDM:
            data = scmlink.export(scenario, uses=20001)
            noise = data["y"] - np.einsum("unm,um->un", data["h"], data["x"])
            self.assertAlmostEqual(np.mean(abs(noise) ** 2) / data["noise_variance"], 1, delta=0.025)
            decided = label_bits(4)[hard(data["y"], data["h_estimate"], 0, data["alphabet"])]
            row, = scmlink.sweep(scenario, uses=20001)
            self.assertEqual((data["bits"].size, (decided != data["bits"]).sum()), (row["bits"], row["bit_errors"]))
            np.testing.assert_array_equal(data["llr"] < 0, decided)
            self.assertEqual(data["scenario"], row["scenario"])

    def test_a_mat_file_holds_the_same_and_labels_may_span_uses(self):
        keys = {"scheme.type": "alamouti"}
        data = scmlink.export(uses=1001, set=keys)
        self.assertEqual((data["alphabet"].shape, data["h"].shape), ((256, 2, 2), (1000, 4, 2)))
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([os.environ.get("SCMLINK", "scmlink"), "export", "--uses=1001", "--out=a.mat",
                            "--set=scheme.type=alamouti"], cwd=folder, check=True, capture_output=True)
            self.assertEqual(os.listdir(folder), ["a.mat"])
            stored = scipy.io.loadmat(Path(folder) / "a.mat")
        for name in "x", "h", "h_estimate", "y", "bits", "llr", "alphabet":
            np.testing.assert_array_equal(stored[name], data[name])
        self.assertIn('"alamouti"', stored["scenario"][0])


class DetectorTest(unittest.TestCase):
    def test_numpy_ml_has_the_counts_of_the_built_in_one(self):
        vary = {"channel.snr_db": np.array([0, 10])}
        for scenario in LINK, OFDM:
            own = scmlink.sweep(scenario, vary=vary, uses=2e4, detector=hard)
            self.assertEqual([row["bit_errors"] for row in own],
                             [row["bit_errors"] for row in scmlink.sweep(scenario, vary=vary, uses=2e4)])

    def test_its_llrs_feed_the_decoder(self):
        coded = {**LINK, "link": {"fec": "ldpc", "info_bits": 500, "code_rate": 0.72}}
        own, = scmlink.sweep(coded, uses=1e5, detector=soft)
        built_in, = scmlink.sweep(coded, uses=1e5)
        self.assertTrue(10 < own["code_word_errors"] < own["code_words"] - 10)
        self.assertAlmostEqual(own["code_word_errors"], built_in["code_word_errors"], delta=2)

    def test_an_exception_reaches_the_caller_with_its_traceback(self):
        def broken(*batch):
            raise KeyError("mine")

        try:
            scmlink.sweep(LINK, uses=100, detector=broken)
        except KeyError:
            self.assertIn("in broken", traceback.format_exc())
        else:
            self.fail("nothing was raised")

    def test_a_wrong_answer_is_named(self):
        for answer, words in [(np.zeros((3, 4)), "shape"), (np.full((100, 4), np.nan), "NaN"),
                              (np.full(100, 16), "outside 0 to 15")]:
            with self.assertRaisesRegex(ValueError, words):
                scmlink.sweep(LINK, uses=100, detector=lambda *batch: answer)


class CommandTest(unittest.TestCase):
    def test_bad_input_has_the_message_of_the_command(self):
        with self.assertRaisesRegex(scmlink.InputError, "did you mean channel.snr_db"):
            scmlink.sweep({"channel": {"snr": 3}})

    def test_fade_takes_and_gives_arrays(self):
        x = np.exp(1j * np.arange(2000).reshape(2, -1))
        gains = np.array([[0, -np.inf], [-20, 0], [-np.inf, -np.inf]])
        y = scmlink.fade(x, {"channel": {"fading": "none", "snr_db": np.inf, "gain_db": gains}}, outputs=3)
        np.testing.assert_allclose(y, 10 ** (gains / 20) @ x, atol=1e-6)

    def test_progress_shows_and_ctrl_c_leaves_no_process(self):
        with subprocess.Popen([sys.executable, "-c", "import scmlink; scmlink.sweep(uses=1e13)"],
                              stderr=subprocess.PIPE, text=True,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as caller:
            next(line for line in caller.stderr if "point 1 of 1" in line)
            started = children(caller.pid)
            caller.send_signal(signal.SIGINT)
            self.assertIn("KeyboardInterrupt", caller.stderr.read())
        self.assertEqual([child for child in started if is_running(child)], [])

    def test_a_killed_caller_leaves_no_process_and_no_folder(self):
        # A worker that the caller has forked lives on, and must not keep the command alive.
        forks = "lambda *batch: (os.fork() or sys.stdin.read(), print('%', file=sys.stderr), sys.stdin.read())"
        for call in ("sweep(uses=1e13)", f"sweep(uses=1e13, detector={forks})",
                     "export(uses=1e6, set={'scheme.type': 'vblast', 'scheme.modulation': 'qpsk'})",
                     "fade([1] * 10000, {'link.sample_rate_hz': 1}, realtime=True)"):
            with self.subTest(call), tempfile.TemporaryDirectory() as folder, subprocess.Popen(
                    [sys.executable, "-c", "import os, sys, scmlink; scmlink." + call], stdin=subprocess.PIPE,
                    stderr=subprocess.PIPE, text=True, env={**os.environ, "TMPDIR": folder}) as caller:
                if "detector" in call:
                    next(line for line in caller.stderr if line == "%\n")
                self.assertTrue(comes_true(lambda: any(map(is_java, children(caller.pid)))))
                java, = filter(is_java, children(caller.pid))
                caller.kill()
                has_ended = comes_true(lambda: not is_running(java) and not os.listdir(folder))
                if is_running(java):
                    os.killpg(java, signal.SIGKILL)
                self.assertTrue(has_ended)

    @unittest.skipUnless(platform.machine() == "x86_64", "only x86 has this flag")
    def test_a_fallback_to_the_scalar_kernels_is_shown(self):
        with mock.patch.dict(os.environ, SCMLINK_JAVA_OPTS="-XX:UseAVX=0"):
            with contextlib.redirect_stderr(io.StringIO()) as notices:
                scmlink.sweep(uses=10)
        self.assertRegex(notices.getvalue(), "scalar kernels.*remove -XX:UseAVX=0")

    def test_matrices_and_lists_can_be_varied(self):
        link = {"scheme": {"type": "sm", "tx_antennas": 2}, "channel": {"rx_antennas": 2}}
        rows = scmlink.sweep(link, {"channel.gain_db": [np.array([[0, -np.inf], [-3, 0]]), -1]}, uses=10)
        self.assertEqual([row["channel_gain_db"] for row in rows], [[[0, "-inf"], [-3, 0]], -1])
        row, = scmlink.sweep(link, {"channel.gain_db": [[0, -3]]}, uses=10, set={"channel.rx_antennas": 1})
        self.assertEqual(row["channel_gain_db"], [[0, -3]])
