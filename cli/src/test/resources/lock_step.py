"""Two radio stacks that take turns over ZeroMQ. Each round makes four requests or more. Prints the samples sent each way."""
import random
import sys

import numpy as np
import zmq

rounds, *ports = map(int, sys.argv[1:])
context = zmq.Context()
context.setsockopt(zmq.RCVTIMEO, 60_000)
ways = []
for tx_port, rx_port in zip(ports[::2], ports[1::2]):
    tx, rx = context.socket(zmq.REP), context.socket(zmq.REQ)
    tx.bind(f"tcp://127.0.0.1:{tx_port}")
    rx.connect(f"tcp://127.0.0.1:{rx_port}")
    ways.append((tx, rx))

random.seed(1)
signal = np.arange(2 * 700_000, dtype="<f4").tobytes()
total = 0
for turn in range(rounds):
    count = 614_400 if turn % 20_000 == 0 else 23_040 if turn % 100 == 0 else random.randint(1, 64)
    sent = signal[8 * (turn % 1000) : 8 * (turn % 1000 + count)]
    total += count
    for tx, rx in ways:
        rx.send(b"\0")
        tx.recv()
        tx.send(sent)
    for tx, rx in ways:
        received = rx.recv()
        while len(received) < len(sent):
            rx.send(b"\0")
            received += rx.recv()
        assert received == sent

# A stack that is stopped leaves a request behind.
for tx, rx in ways:
    rx.send(b"\0")
    tx.recv()
context.destroy(linger=1000)
print(total)
