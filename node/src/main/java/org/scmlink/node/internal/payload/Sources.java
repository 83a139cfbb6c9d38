package org.scmlink.node.internal.payload;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.transport.Address;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.PeerPolicy;
import org.scmlink.transmitter.internal.pattern.Generator;
import org.scmlink.transmitter.internal.pattern.Prbs;

/** Opens the source that a user names: a test pattern, or an address. */
public final class Sources {
    public static final String DEFAULT = "prbs:" + Prbs.DEFAULT_ORDER;

    private Sources() {}

    public static Source open(String name, PayloadFormat format, boolean isTimed, NodeOptions options) {
        if (name.matches("(?i)random|prbs(:.*)?")) {
            if (format != PayloadFormat.BYTES) {
                throw new InputException(
                        "--source-format has no effect on the test pattern " + name + "; name a --source");
            }
            return new GeneratorSource(
                    name.equalsIgnoreCase("random")
                            ? Generator.random(options.setup().channel().seed())
                            : prbs(name.replaceFirst("(?i)prbs:?", "")));
        }
        Address address = Address.parse(name);
        if (format == PayloadFormat.PCAP && address.hasMessages()) {
            throw new InputException("--source-format pcap reads a file, a pipe or TCP; each datagram or message of "
                    + name + " is a packet already");
        }
        Input input = address.input(new PeerPolicy(
                "source",
                options.token(),
                options.peerTimeout(),
                false,
                options.log(),
                (bytes, cause) -> options.log().accept("warning: " + cause)));
        if (format == PayloadFormat.PCAP) {
            return new CaptureSource(address, input, options.host().clock(), options.log()).start();
        }
        if (address.hasMessages()) {
            long queueBytes = isTimed ? 0 : Timing.of(options.setup().values()).queueBytes();
            return new PacketSource(
                            address, input, format, queueBytes, options.host().clock(), options.log())
                    .start();
        }
        if (address.isSocket() || address.isStandard() || !Files.isRegularFile(Path.of(name))) {
            return new StreamSource(address, input, format, options.host().clock()).start();
        }
        try {
            return new FileSource(input, Path.of(name), format, options.log());
        } catch (IOException e) {
            throw new InputException("cannot read the source " + name + ": " + Causes.reason(e));
        }
    }

    /** The packets of a network interface, for a timed link. */
    public static Source ofInterface(Address address, Input input, NodeOptions options) {
        return new PacketSource(
                        address, input, PayloadFormat.BYTES, 0, options.host().clock(), options.log())
                .start();
    }

    private static Prbs prbs(String order) {
        if (!order.matches("\\d{0,4}")) {
            throw new InputException("there is no prbs:" + order + "; give an order, as in " + DEFAULT);
        }
        return new Prbs(order.isEmpty() ? Prbs.DEFAULT_ORDER : Integer.parseInt(order));
    }
}
