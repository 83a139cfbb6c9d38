import unittest

import numpy as np

import scmlink


class InterferersTest(unittest.TestCase):
    def test_fade_adds_each_from_one_direction_at_the_set_power(self):
        channel = {"rx_antennas": 4, "fading": "none", "snr_db": "inf", "interferers": 2, "sir_db": 6,
                   "coherence_uses": 50}
        y = scmlink.fade(np.zeros(100000), {"channel": channel}, outputs=4, input_power=3)
        # 2000 blocks of 8 Rayleigh gains leave a standard error of 0.8 %.
        self.assertAlmostEqual(np.mean(abs(y) ** 2) / (3 * 10 ** -0.6), 1, delta=0.033)
        self.assertEqual(np.linalg.matrix_rank(y[:, 50:100], tol=1e-4), 2)

    def test_they_do_not_depend_on_the_threads_of_fade(self):
        scenario = {"channel": {"rx_antennas": 2, "profile": "cdl-b", "doppler_hz": 50, "interferers": 1, "sir_db": 0},
                    "link": {"sample_rate_hz": 1e7}}
        x = np.random.default_rng(1).standard_normal((2, 30000))
        one, two = (scmlink.fade(x, scenario, outputs=2, input_power=2, threads=threads) for threads in (1, 2))
        np.testing.assert_array_equal(one, two)
