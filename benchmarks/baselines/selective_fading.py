"""Prints the samples a second of GNU Radio's multipath block: one link, TDLA30 at 23.04 MHz, 100 Hz, no noise."""
import csv
import time

from gnuradio import blocks, channels, gr

RATE: float = 23.04e6
SAMPLES: int = 1_500_000

with open("channel/src/main/resources/org/scmlink/channel/internal/settings/tdl.csv") as table:
    paths: list[dict[str, str]] = [row for row in csv.DictReader(table) if row["model"] == "TDLA30"]
delays: list[float] = [float(path["delay"]) * 1e-9 * RATE for path in paths]
gains: list[float] = [10 ** (float(path["power_db"]) / 20) for path in paths]

graph: gr.top_block = gr.top_block()
fading: gr.basic_block = channels.selective_fading_model(8, 100 / RATE, False, 0, 1, delays, gains, 16)
graph.connect(blocks.null_source(8), blocks.head(8, SAMPLES), fading, blocks.null_sink(8))
start: float = time.monotonic()
graph.run()
print(SAMPLES / (time.monotonic() - start))
