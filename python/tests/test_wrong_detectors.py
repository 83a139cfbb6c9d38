"""A detector that is wrong must not look right."""
import contextlib
import io
import unittest

import numpy as np

import scmlink
from test_scmlink import LINK, soft

CODED = {**LINK, "link": {"fec": "ldpc", "info_bits": 500, "frame_uses": 512, "harq": "chase"}}


class WrongDetectorTest(unittest.TestCase):
    def sweep(self, detector):
        with contextlib.redirect_stderr(io.StringIO()) as notices:
            row, = scmlink.sweep(CODED, detector=detector, uses=8000)
        return row, notices.getvalue()

    def test_one_that_is_stuck_on_a_label_delivers_nothing(self):
        row, notices = self.sweep(lambda y, h, noise_variance, alphabet: np.zeros(len(y), int))
        self.assertEqual(row["goodput_bits_per_use"], 0)
        self.assertNotIn("wrong sign", notices)

    def test_llrs_of_the_wrong_sign_are_named(self):
        self.assertIn("wrong sign", self.sweep(lambda *batch: -soft(*batch))[1])
