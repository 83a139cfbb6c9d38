package org.scmlink.node.internal.runtime;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioDomainSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetSocketAddress;
import java.net.UnixDomainSocketAddress;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.node.internal.wire.MessageType;

/** Calls the next node until it is welcomed. Use it on the event loop only. */
public final class Dialer {
    private static final long RETRY_MS = 100;
    private static final int CONNECT_TIMEOUT_MS = 3000;
    private static final int ATTEMPTS_BEFORE_NOTICE = 20;

    private final LinkNode node;

    private final Guest guest;
    private Endpoint endpoint = Endpoint.parse("0");
    private @Nullable Call call;

    /** The node behind a dialer. */
    public interface Guest {
        /** The guest must hand the connection to a listener. */
        void onWelcome(Connection connection, Counts counts);

        /** Only before a stream is under way: later the newcomer is the one at fault, and the dialer keeps trying. */
        void onRefusal(String message);
    }

    public Dialer(LinkNode node, Guest guest) {
        this.node = node;
        this.guest = guest;
    }

    /** Names the next node, before this one starts. */
    public void aimAt(Endpoint next) {
        if (!next.isUnix()) {
            next.destination();
        }
        endpoint = next;
    }

    /** Starts calling, in place of any call in progress. */
    public void dial(Hello hello) {
        start(hello, "");
    }

    /** Calls only to pass on that two earlier nodes disagree, so that the next one does not wait for ever. */
    public void warn(Hello hello, String disagreement) {
        start(hello, disagreement);
    }

    private void start(Hello hello, String disagreement) {
        hangUp();
        call = new Call(hello, disagreement);
        call.attempt();
    }

    public void hangUp() {
        Call ended = call;
        call = null;
        if (ended != null && ended.connection != null) {
            ended.connection.close();
        }
    }

    private final class Call implements Connection.Listener {
        private final Hello hello;
        private final String disagreement;
        private final Role peer = node.role.next();
        private @Nullable Connection connection;
        private String nonce = "";
        private String lastRefusal = "";
        private int attempts;

        Call(Hello hello, String disagreement) {
            this.disagreement = disagreement;
            this.hello = hello;
        }

        void attempt() {
            if (call != this) {
                return;
            }
            if (++attempts == ATTEMPTS_BEFORE_NOTICE) {
                node.log("waiting for the " + peer + " at " + endpoint);
            }
            new Bootstrap()
                    .group(node.loop)
                    .channel(endpoint.isUnix() ? NioDomainSocketChannel.class : NioSocketChannel.class)
                    .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MS)
                    .handler(new ChannelInitializer<Channel>() {
                        @Override
                        protected void initChannel(Channel channel) {
                            connection = node.adopt(channel, Call.this);
                        }
                    })
                    .connect(
                            endpoint.isUnix()
                                    ? UnixDomainSocketAddress.of(endpoint.host())
                                    : InetSocketAddress.createUnresolved(endpoint.host(), endpoint.port()))
                    .addListener(connected -> {
                        if (!connected.isSuccess()) {
                            node.later(RETRY_MS, this::attempt);
                        }
                    });
        }

        @Override
        public boolean onMessage(Connection from, MessageType type, ByteBuf body) {
            if (call != this) {
                from.close();
                return true;
            }

            switch (type) {
                case CHALLENGE -> answer(from, Connection.read(body, Messages.Challenge.class));
                case WELCOME -> {
                    Messages.Welcome welcome = Connection.read(body, Messages.Welcome.class);
                    if (!node.options.token().isProvedBy(peer, "welcome " + nonce, welcome.proof())) {
                        throw new InputException("it did not prove " + Token.VARIABLE);
                    }

                    call = null;
                    guest.onWelcome(from, welcome.counts());
                }
                case REFUSE, ABORT ->
                    refused(Connection.read(body, Messages.Refusal.class).message());
                case HEARTBEAT -> {}
                default -> throw Connection.unexpected(type);
            }
            return true;
        }

        private void answer(Connection from, Messages.Challenge challenge) {
            if (!challenge.role().equals(peer.toString())) {
                throw new InputException("it is a " + challenge.role());
            }
            Token token = node.options.token();
            nonce = token.nonce();
            from.send(
                    MessageType.HELLO,
                    new Messages.Greeting(
                            hello,
                            nonce,
                            token.prove(node.role, challenge.nonce()),
                            Json.tree(node.options.setup()),
                            disagreement));
            from.trust();
        }

        private void refused(String message) {
            if (!hello.underWay()) {
                hangUp();
                guest.onRefusal(message);
            } else if (!message.equals(lastRefusal)) {
                node.log(message);
            }
            lastRefusal = message;
        }

        @Override
        public void onClose(Connection closed) {
            if (call == this && !closed.problem().isEmpty()) {
                refused(endpoint + " is not this link's " + peer + ": " + closed.problem());
            }
            node.later(RETRY_MS, this::attempt);
        }
    }
}
