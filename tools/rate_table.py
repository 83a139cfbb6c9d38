#!/usr/bin/env python3
"""Measures the table from which link adaptation chooses its code rate, and writes it into the source tree.

For each rate and two lengths of word, a target search finds the SNR at which BPSK without fading loses one word in ten.
The table holds the mutual information of a bit at that SNR, which carries over to other modulations and channels.
"""
import json
import math
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TABLE = ROOT / "link/src/main/resources/org/scmlink/link/internal/mode/rate-table.csv"
RATES = [0.05, 0.08, 0.12, 0.16, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9]
WORD_BITS = [256, 3824]
LINK = ["scheme.type=sm", "scheme.tx_antennas=1", "scheme.modulation=bpsk", "channel.rx_antennas=1",
        "channel.fading=none", "channel.rx_correlation=0", "channel.tx_correlation=0", "link.fec=ldpc"]


def information(snr_db: float) -> float:
    """That of one BPSK bit, by integrating over its Gaussian LLR."""
    mean = 4 * 10 ** (snr_db / 10)
    steps = [step / 100 for step in range(-800, 801)]
    lost = sum(math.exp(-z * z / 2) * math.log2(1 + math.exp(-mean - z * math.sqrt(2 * mean))) for z in steps)
    return 1 - lost / 100 / math.sqrt(2 * math.pi)


def main() -> None:
    command = [str(ROOT / "bin/scmlink"), "sweep", "--json", "--target-bler", "0.1", "--precision-db", "0.15"]
    command += [word for key in LINK for word in ("--set", key)]
    command += ["--vary", "link.code_rate=" + ",".join(map(str, RATES))]
    command += ["--vary", "link.info_bits=" + ",".join(map(str, WORD_BITS))]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    needs = {}
    for row in map(json.loads, output.splitlines()):
        link = row["scenario"]["link"]
        needs[link["code_rate"], link["info_bits"]] = information(row["required_snr_db"])
    lines = [",".join([str(rate), *(f"{bits},{needs[rate, bits]:.4f}" for bits in WORD_BITS)]) for rate in RATES]
    TABLE.write_text("\n".join(["rate,short_bits,short_need,long_bits,long_need", *lines, ""]))


if __name__ == "__main__":
    main()
