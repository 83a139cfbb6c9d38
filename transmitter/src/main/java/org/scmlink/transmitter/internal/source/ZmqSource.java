package org.scmlink.transmitter.internal.source;

import org.scmlink.internal.node.Endpoint;

/** Messages pulled from a ZeroMQ PUSH socket, which a full queue holds back. */
final class ZmqSource extends PacketSource {
    ZmqSource(Endpoint endpoint) {
        endpoint.destination();
        arrivals.pump("zmq://" + endpoint, () -> {
            try (ZmqPull socket = new ZmqPull(endpoint)) {
                while (!Thread.interrupted()) {
                    byte[] message = socket.poll();
                    if (message != null) {
                        arrivals.put(withCrc(message, message.length));
                    }
                }
            }
        });
    }
}
