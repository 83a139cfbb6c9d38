"""What the release at commit c128c3c offered."""
import inspect
import unittest

import scmlink


class CompatibilityTest(unittest.TestCase):
    def test_functions_take_their_released_arguments_in_order_and_by_name(self):
        released = {"sweep": ["scenario", "vary", "detector"], "export": ["scenario", "uses"],
                    "fade": ["x", "scenario", "outputs"]}
        for name, arguments in released.items():
            parameters = inspect.signature(getattr(scmlink, name)).parameters
            self.assertEqual(list(parameters)[:len(arguments)], arguments)
            self.assertEqual(parameters["flags"].kind, inspect.Parameter.VAR_KEYWORD)

    def test_errors_keep_their_bases(self):
        self.assertTrue(issubclass(scmlink.Error, RuntimeError))
        self.assertLessEqual({scmlink.Error, ValueError}, set(scmlink.InputError.__mro__))
