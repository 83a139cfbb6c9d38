package org.scmlink.node.internal.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.node.internal.wire.MessageType;
import org.scmlink.node.internal.wire.Wire;

/** Netty's embedded channel stands in for the socket, and the test gives the ticks. */
class ConnectionTest implements Connection.Owner, Connection.Listener {
    private static final int SILENT_TICKS = 5 * Node.TICKS_PER_SECOND;
    private final List<String> heard = new ArrayList<>();
    private final EmbeddedChannel socket = new EmbeddedChannel();
    private boolean busy;

    private Connection trusted(long frameEntries) {
        Connection connection = Connection.on(socket, this, this, 0, frameEntries);
        connection.trust();
        return connection;
    }

    private void arrive(MessageType type) {
        socket.writeInbound(Wire.message(Wire.VERSION, type, new byte[0]));
    }

    private static int ticksUntilClosed(Connection connection, Runnable beforeEach) {
        int ticks = 0;
        for (; connection.isOpen() && ticks < 1000; ticks++) {
            beforeEach.run();
            connection.tick(new Messages.Empty());
        }
        return ticks;
    }

    @ParameterizedTest
    @CsvSource({"0, 21", "8000000, 29"})
    void aSilentPeerGetsFiveSecondsAndTheTimeOfAFrame(long frameEntries, int ticks) {
        assertThat(ticksUntilClosed(trusted(frameEntries), () -> {})).isEqualTo(ticks);
        assertThat(socket.outboundMessages()).as("heartbeats").hasSize(ticks - 1);
        assertThat(heard).containsExactly("closed");
    }

    @Test
    void aPeerThatSpeaksStays() {
        assertThat(ticksUntilClosed(trusted(0), () -> arrive(MessageType.HEARTBEAT)))
                .isEqualTo(1000);
    }

    @Test
    void aStrangerGetsFiveSecondsInAllAndNoHeartbeat() {
        assertThat(ticksUntilClosed(Connection.on(socket, this, this, 0, 0), () -> arrive(MessageType.HEARTBEAT)))
                .isEqualTo(SILENT_TICKS + 1);
        assertThat(socket.outboundMessages()).isEmpty();
    }

    @Test
    void aMessageThatWasPutOffComesAgainInOrderAndThePauseIsNoSilence() {
        Connection connection = trusted(0);
        busy = true;
        arrive(MessageType.ECHO);
        arrive(MessageType.END);
        assertThat(ticksUntilClosed(connection, () -> {})).isEqualTo(1000);
        assertThat(socket.config().isAutoRead()).isFalse();
        busy = false;
        connection.resume();
        assertThat(heard).containsExactly("ECHO", "END");
    }

    @Test
    void strayBytesCloseTheConnectionWithTheirCause() {
        trusted(0);
        socket.writeInbound(Unpooled.copiedBuffer("GET /", UTF_8));
        assertThat(heard).containsExactly("it does not speak the scmlink protocol", "closed");
    }

    @Override
    public boolean onMessage(Connection from, MessageType type, ByteBuf body) {
        return !busy && heard.add(type.name());
    }

    @Override
    public void onClose(Connection closed) {
        heard.add("closed");
    }

    @Override
    public void opened(Connection connection) {}

    @Override
    public void closed(Connection connection) {}

    @Override
    public void rejected(String reason) {
        heard.add(reason);
    }

    @Override
    public void failed(Throwable cause) {
        throw new AssertionError(cause);
    }
}
