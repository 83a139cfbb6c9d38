package org.scmlink.node.internal.net;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;

/** What {@code net} needs of the system, and the remedy for each thing that is missing. */
public final class Prerequisites {
    private static final String SYSCTL = "/proc/sys/";

    /** A switch of the kernel, the value that forbids user namespaces, and one that allows them. */
    private record Switch(String name, String forbids, String allows) {
        boolean isOff() {
            try {
                return Files.readAllLines(Path.of(SYSCTL + name.replace('.', '/')))
                        .equals(List.of(forbids));
            } catch (IOException absent) {
                return false;
            }
        }
    }

    private static final List<Switch> SWITCHES = List.of(
            new Switch("user.max_user_namespaces", "0", "15000"),
            new Switch("user.max_net_namespaces", "0", "15000"),
            new Switch("kernel.unprivileged_userns_clone", "0", "1"),
            new Switch("kernel.apparmor_restrict_unprivileged_userns", "1", "0"));

    private Prerequisites() {}

    /** Checks what can be checked before anything is made. */
    public static void check() {
        String system = System.getProperty("os.name");
        if (!system.equals("Linux")) {
            throw new InputException("net needs the network namespaces of Linux, and this is " + system
                    + "; run it in a Linux virtual machine, or carry UDP with scmlink run");
        }
        require("ip", "iproute2");
        require("setsid", "util-linux");
    }

    private static void require(String program, String debianPackage) {
        if (!isProgram(program)) {
            throw new InputException("net needs the program " + program
                    + ", which is not on the PATH; install the package " + debianPackage);
        }
    }

    /** Whether a name is that of a file that can be run, as a shell would look for it. */
    public static boolean isProgram(String name) {
        Stream<Path> candidates = name.contains("/")
                ? Stream.of(Path.of(name))
                : Arrays.stream(System.getenv()
                                .getOrDefault("PATH", "/usr/bin:/bin")
                                .split(":", -1))
                        .map(folder -> Path.of(folder).resolve(name));
        return candidates.anyMatch(file -> Files.isRegularFile(file) && Files.isExecutable(file));
    }

    /** Loads the bridge to the C library, which is unpacked into a folder for that. */
    public static void loadLibc(Path folder) {
        System.setProperty("jna.tmpdir", folder.toString());
        try {
            Libc.geteuid();
        } catch (LinkageError unloadable) {
            throw new InputException("net cannot load its native library from " + folder.getParent() + " ("
                    + Causes.of(unloadable) + "); set TMPDIR to a folder that is not mounted noexec");
        }
    }

    /** The host must not lose a neighbour to the two addresses. */
    public static void checkHost() throws IOException {
        if (Libc.geteuid() != 0) {
            throw new InputException(
                    "--base-on-host adds an interface to the host, which needs root; use sudo, or start the server with --base");
        }
        for (NetworkInterface known : NetworkInterface.networkInterfaces().toList()) {
            for (InterfaceAddress own : known.getInterfaceAddresses()) {
                if (own.getAddress() instanceof Inet4Address address
                        && overlaps(address, own.getNetworkPrefixLength())) {
                    throw new InputException("--base-on-host needs the addresses " + Namespace.BASE_ADDRESS + " and "
                            + Namespace.DEVICE_ADDRESS + ", but " + known.getName() + " has " + address.getHostAddress()
                            + "/" + own.getNetworkPrefixLength()
                            + "; end any other net, or start the server with --base");
                }
            }
        }
    }

    private static boolean overlaps(InetAddress address, int prefixBits) throws IOException {
        int differing = ByteBuffer.wrap(address.getAddress()).getInt()
                ^ ByteBuffer.wrap(InetAddress.getByName(Namespace.BASE_ADDRESS).getAddress())
                        .getInt();
        return Integer.numberOfLeadingZeros(differing) >= Math.min(prefixBits, Namespace.PREFIX_BITS);
    }

    static InputException noNamespace(int errno) {
        Optional<Switch> off = SWITCHES.stream().filter(Switch::isOff).findFirst();
        if (off.isPresent()) {
            return new InputException(
                    "user namespaces or network namespaces are switched off here; allow them with sudo sysctl "
                            + off.get().name + "=" + off.get().allows + ", or run net as root");
        }
        require("unshare", "util-linux");
        return new InputException(
                "cannot make a network namespace (" + Libc.strerror(errno)
                        + "); run net as root, or allow user namespaces, so that unshare --user --map-current-user --keep-caps --net true works");
    }

    static InputException noTun(int errno) {
        return new InputException("cannot open " + Tun.CLONE_DEVICE + " (" + Libc.strerror(errno) + "); "
                + (errno == Libc.EACCES
                        ? "allow it with sudo chmod 666 " + Tun.CLONE_DEVICE + ", as most systems do"
                        : "load the driver with sudo modprobe tun, or give a container --device " + Tun.CLONE_DEVICE));
    }

    static InputException noInterface(int errno) {
        return new InputException("cannot make a TUN interface (" + Libc.strerror(errno) + "); "
                + (errno == Libc.EPERM
                        ? "give a container --cap-add NET_ADMIN"
                        : "check that " + Tun.CLONE_DEVICE + " is the character device 10, 200"));
    }
}
