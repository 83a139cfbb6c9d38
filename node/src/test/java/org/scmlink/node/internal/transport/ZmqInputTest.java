package org.scmlink.node.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.scmlink.node.internal.runtime.Token;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

class ZmqInputTest {
    /** Enough connections to meet JeroMQ's race several times. */
    @Test
    @Tag("system")
    void everyNewConnectionDeliversItsFirstMessage() throws Exception {
        byte[] sent = {1, 2, 3};
        for (int connection = 0; connection < 300; connection++) {
            try (ZContext context = new ZContext()) {
                ZMQ.Socket push = context.createSocket(SocketType.PUSH);
                push.bind("tcp://127.0.0.1:*");
                String address = push.getLastEndpoint();
                int port = Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
                try (Input pull = Address.parse("zmq://127.0.0.1:" + port)
                        .input(new PeerPolicy(
                                "source", new Token(""), Duration.ZERO, false, notice -> {}, (bytes, cause) -> {}))) {
                    push.setSendTimeOut(10_000);
                    CompletableFuture<Boolean> pushed = CompletableFuture.supplyAsync(() -> push.send(sent));
                    assertThat(pull.read(1)).as("connection " + connection).isEqualTo(ByteBuffer.wrap(sent));
                    assertThat(pushed.join()).isTrue();
                }
            }
        }
    }
}
