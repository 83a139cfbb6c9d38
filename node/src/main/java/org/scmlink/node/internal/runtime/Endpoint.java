package org.scmlink.node.internal.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;

/** A host and port, where the host defaults to loopback; or, between nodes, the path of a Unix domain socket. */
public record Endpoint(String host, int port) {
    public static final String LOOPBACK = "127.0.0.1";

    private static final Pattern FORM = Pattern.compile("(?:(?:\\[([0-9a-fA-F:.]+)]|([\\w.-]*)):)?(\\d{1,5})");

    private static final String UNIX = "unix:";
    private static final int NO_PORT = -1;
    /** The shortest limit among Linux and macOS. */
    private static final int MOST_PATH_BYTES = 103;

    /** A node's input, which may also be {@code unix:PATH}. */
    public static Endpoint ofNode(String text) {
        // A host may be named unix.
        if (!text.startsWith(UNIX) || text.matches(UNIX + "\\d{1,5}")) {
            return parse(text);
        }
        String path = text.substring(UNIX.length());
        if (!fitsSocket(path)) {
            throw new InputException(text + ": the path of a socket must have 1 to " + MOST_PATH_BYTES + " bytes");
        }
        return new Endpoint(path, NO_PORT);
    }

    public static boolean fitsSocket(String path) {
        return !path.isEmpty() && path.getBytes(UTF_8).length <= MOST_PATH_BYTES;
    }

    public boolean isUnix() {
        return port == NO_PORT;
    }

    public static Endpoint parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches() || Integer.parseInt(form.group(3)) > 0xffff) {
            throw new InputException("expected HOST:PORT with a port up to 65535, not " + text);
        }
        String host = form.group(1) != null ? form.group(1) : form.group(2);
        return new Endpoint(host == null || host.isEmpty() ? LOOPBACK : host, Integer.parseInt(form.group(3)));
    }

    public InetSocketAddress resolve() {
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new InputException("unknown host " + host);
        }
        return address;
    }

    /** The address to connect or send to. */
    public InetSocketAddress destination() {
        if (port == 0) {
            throw new InputException("cannot connect to " + this + ": the port must not be 0");
        }
        return resolve();
    }

    /** The address to listen on, if that is allowed. */
    public InetSocketAddress bindable(Token token) {
        InetSocketAddress address = resolve();
        if (!address.getAddress().isLoopbackAddress() && !token.isSet()) {
            throw new InputException("listening on " + this + ", beyond loopback, needs a secret in " + Token.VARIABLE);
        }
        return address;
    }

    public InputException cannotListen(String purpose, Throwable cause) {
        return new InputException("cannot listen on " + this + " for " + purpose + ": " + Causes.of(cause));
    }

    @Override
    public String toString() {
        return isUnix() ? UNIX + host : (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
