"""Runs the scmlink on the PATH, or the one that SCMLINK names. This package computes nothing itself.

A scenario is a path, a dict, or None for the built-in one; ``sweep`` and ``analyze`` also take a list of them.
Other flags of a command are keyword arguments of the same name:
``min_errors=100`` is ``--min-errors 100``, and ``set={"channel.snr_db": 5}`` is ``--set channel.snr_db=5``.
"""
from ._commands import analyze, export, fade, plot, sweep
from ._process import Error, InputError

__all__ = ["Error", "InputError", "analyze", "export", "fade", "plot", "sweep"]
__version__ = "0.4.0"
