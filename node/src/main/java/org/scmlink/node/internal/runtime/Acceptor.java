package org.scmlink.node.internal.runtime;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.InetSocketAddress;
import java.util.List;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.wire.MessageType;

/** Listens for the previous node, and checks its role, token and settings before the node hears of it. */
public final class Acceptor {
    private final LinkNode node;
    private final Host host;
    private final Channel server;

    /** The node behind an acceptor. */
    public interface Host {
        /** Returns false to be asked again after {@link Connection#resume}. */
        boolean onHello(Caller caller);

        /** The caller's settings differ, and it has been told so. */
        void onDisagreement(Hello hello, String message);
    }

    /** A peer that passed the checks, and waits to be welcomed or refused. */
    public record Caller(Connection connection, Hello hello, String proof) {
        /** {@code counts} tell the transmitter where to go on. */
        public void welcome(Counts counts) {
            connection.send(MessageType.WELCOME, new Messages.Welcome(proof, counts));
        }

        public void refuse(String message) {
            Acceptor.refuse(connection, message);
        }
    }

    public Acceptor(LinkNode node, Endpoint endpoint, Host host) {
        this.node = node;
        this.host = host;
        ChannelFuture bound = new ServerBootstrap()
                .group(node.loop)
                .channel(
                        endpoint.isUnix()
                                ? io.netty.channel.socket.nio.NioServerDomainSocketChannel.class
                                : NioServerSocketChannel.class)
                .option(ChannelOption.AUTO_READ, false)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        Handshake handshake = new Handshake();
                        Connection connection = node.adopt(channel, handshake);
                        connection.send(
                                MessageType.CHALLENGE, new Messages.Challenge(node.role.toString(), handshake.nonce));
                    }
                })
                .bind(endpoint.isUnix() ? SocketFile.vacate(endpoint) : endpoint.bindable(node.options.token()))
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw endpoint.cannotListen("the " + node.role + "'s input", bound.cause());
        }
        server = bound.channel();
        if (endpoint.isUnix()) {
            SocketFile.own(endpoint);
        }
    }

    /** Starts to accept connections, once the node is ready for them. */
    public void open() {
        server.config().setAutoRead(true);
    }

    public int port() {
        return server.localAddress() instanceof InetSocketAddress address ? address.getPort() : 0;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private static void refuse(Connection connection, String message) {
        connection.send(MessageType.REFUSE, new Messages.Refusal(message));
        connection.finish();
    }

    private final class Handshake implements Connection.Listener {
        final String nonce = node.options.token().nonce();

        @Override
        public boolean onMessage(Connection from, MessageType type, ByteBuf body) {
            if (type != MessageType.HELLO) {
                throw Connection.unexpected(type);
            }
            Messages.Greeting greeting = Connection.read(body, Messages.Greeting.class);
            Token token = node.options.token();
            Role peer = node.role.previous();
            if (!token.isProvedBy(peer, nonce, greeting.proof())) {
                node.rejected("it did not prove " + Token.VARIABLE);
                refuse(from, "the " + peer + " and the " + node.role + " do not have the same " + Token.VARIABLE);
                return true;
            }
            Hello hello = greeting.hello();
            // The same text needs no resolving, which would cost time at the start.
            boolean isSame = Json.write(greeting.scenario()).equals(Json.write(node.options.setup()));
            List<String> differences = isSame
                    ? List.of()
                    : Settings.fromTree(greeting.scenario())
                            .differences("on the " + peer, node.options.setup(), "on the " + node.role);
            if (!greeting.disagreement().isEmpty() || !differences.isEmpty()) {
                String message = greeting.disagreement().isEmpty()
                        ? "the nodes disagree: " + String.join("; ", differences)
                        : greeting.disagreement();
                refuse(from, message);
                host.onDisagreement(hello, message);
                return true;
            }
            from.trust();
            return host.onHello(new Caller(from, hello, token.prove(node.role, "welcome " + greeting.nonce())));
        }

        @Override
        public void onClose(Connection closed) {}
    }
}
