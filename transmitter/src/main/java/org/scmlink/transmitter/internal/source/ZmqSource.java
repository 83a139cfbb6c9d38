package org.scmlink.transmitter.internal.source;

import org.scmlink.internal.node.Endpoint;
import org.scmlink.internal.signal.FrameHeader;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/** Messages pulled from a ZeroMQ PUSH socket, which a full queue holds back. */
final class ZmqSource extends PacketSource {
    private static final int HELD_MESSAGES = 16;

    ZmqSource(Endpoint endpoint) {
        endpoint.destination();
        arrivals.pump("zmq://" + endpoint, () -> {
            try (ZContext context = new ZContext()) {
                ZMQ.Socket socket = context.createSocket(SocketType.PULL);
                socket.setRcvHWM(HELD_MESSAGES);
                socket.setMaxMsgSize(FrameHeader.MAX_PACKET_BYTES);
                socket.setIPv6(endpoint.host().contains(":"));
                socket.connect("tcp://" + endpoint);
                for (byte[] message = socket.recv(); message != null; message = socket.recv()) {
                    arrivals.put(withCrc(message, message.length));
                }
            }
        });
    }
}
