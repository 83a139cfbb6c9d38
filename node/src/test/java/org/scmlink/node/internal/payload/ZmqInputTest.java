package org.scmlink.node.internal.payload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

class ZmqInputTest {
    /** Enough connections to meet JeroMQ's race several times. */
    @Test
    void everyNewConnectionDeliversItsFirstMessage() throws IOException {
        byte[] sent = {1, 2, 3};
        for (int connection = 0; connection < 300; connection++) {
            try (ZContext context = new ZContext()) {
                ZMQ.Socket push = context.createSocket(SocketType.PUSH);
                push.bind("tcp://127.0.0.1:*");
                String address = push.getLastEndpoint();
                int port = Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
                try (ZmqInput pull = new ZmqInput(PayloadAddress.sink("zmq://127.0.0.1:" + port))) {
                    push.setSendTimeOut(10_000);
                    assertThat(push.send(sent)).isTrue();
                    byte[] received = null;
                    for (int polls = 0; received == null && polls < 100; polls++) {
                        received = pull.poll();
                    }
                    assertThat(received).as("connection " + connection).isEqualTo(sent);
                }
            }
        }
    }
}
