"""A user's precoder, detectors for labels over several uses, and the commands that compare and draw."""
import tempfile
import unittest
from pathlib import Path

import numpy as np

import scmlink

SM = {"scheme": {"type": "sm", "tx_antennas": 2, "modulation": "qpsk"}, "channel": {"rx_antennas": 2, "snr_db": 6},
      "link": {"precoding": "norm", "array_antennas": 4}}
OFDM = {"link.waveform": "ofdm", "link.sample_rate_hz": 1e6, "channel.profile": "tdlc300"}


def by_norm(h):
    strongest = np.sort(np.argsort(-(abs(h) ** 2).sum(axis=1))[:, :2])
    return np.eye(4)[strongest].transpose(0, 2, 1)


def nearest(y, h, noise_variance, alphabet):
    arrived = np.einsum("b...nm,l...m->bl...n", h, alphabet)
    return (abs(y[:, None] - arrived) ** 2).reshape(len(y), len(alphabet), -1).sum(axis=2).argmin(axis=1)


def errors(scenario, **arguments):
    return scmlink.sweep(scenario, uses=30000, **arguments)[0]["bit_errors"]


class PrecoderTest(unittest.TestCase):
    def test_a_twin_of_a_built_in_rule_makes_the_same_errors(self):
        for rule, choose, keys in [
                ("norm", by_norm, {}),
                ("zf", np.linalg.pinv, OFDM),
                ("norm", by_norm, {**OFDM, "link.precoding_subcarriers": 12, "link.precoding_csi": "reported"})]:
            with self.subTest(rule=rule, keys=keys):
                expected = errors(SM, set={**keys, "link.precoding": rule})
                self.assertGreater(expected, 300)
                self.assertAlmostEqual(errors(SM, set=keys, precoder=choose, detector=nearest), expected, delta=3)

    def test_a_wrong_answer_ends_the_sweep_with_its_reason(self):
        for choose, reason in [(lambda h: h, "shape"), (lambda h: by_norm(h) * np.nan, "NaN"),
                               (lambda h: 0 * by_norm(h), "all zeros")]:
            with self.subTest(reason), self.assertRaisesRegex(ValueError, reason):
                errors(SM, precoder=choose)

    def test_a_detector_gets_whole_labels(self):
        for scheme, link in [({"type": "alamouti", "modulation": "qpsk"}, {}),
                             ({"type": "gsm", "tx_antennas": 1, "uses_per_label": 3, "active_antennas": 2,
                               "modulation": "qpsk", "symbols": "per-antenna"}, {"waveform": "ofdm"})]:
            with self.subTest(scheme):
                scenario = {"scheme": scheme, "channel": {"rx_antennas": 2, "snr_db": 4}, "link": link}
                self.assertAlmostEqual(errors(scenario, detector=nearest), errors(scenario), delta=3)

    def test_an_export_holds_the_precoder(self):
        data = scmlink.export(SM, uses=500, set={"link.precoding": "svd", "channel.snr_db": "inf"})
        z = data["alphabet"][data["bits"] @ [4, 2, 1]]
        np.testing.assert_allclose(data["x"], np.einsum("uam,um->ua", data["w"], z), atol=1e-5)
        np.testing.assert_allclose(data["y"], np.einsum("una,ua->un", data["h"], data["x"]), atol=1e-4)
        np.testing.assert_allclose(np.linalg.norm(data["h"] @ data["w"], axis=1), np.linalg.svd(data["h"])[1],
                                   atol=1e-4)

    def test_theory_and_simulation_of_several_scenarios_make_one_figure(self):
        schemes = [{"scheme": {"type": name, "tx_antennas": 2, "modulation": "qpsk"}} for name in ("sm", "vblast")]
        vary = {"channel.snr_db": [0, 5]}
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            rows = scmlink.sweep(schemes, vary, uses=20000, out=folder / "measured")
            theory = scmlink.analyze(schemes, vary, out=folder / "theory")
            self.assertEqual([row["name"] for row in rows], 2 * ["scenario-1"] + 2 * ["scenario-2"])
            self.assertTrue(all(bound["ber_union"] > 0.9 * row["ber"] for bound, row in zip(theory, rows)))
            scmlink.plot(folder / "measured", folder / "theory", out=folder / "both.svg", order=[2, 4, 1],
                         label=["Second", "Its bound", "First"], y_range=(1e-4, 1))
            figure = (folder / "both.svg").read_text()
        self.assertLess(figure.index("Second"), figure.index("First"))
        self.assertIn("#d55e00", figure)
        self.assertNotIn("#009e73", figure)
