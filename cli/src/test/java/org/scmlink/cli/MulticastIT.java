package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case has a network of its own, so no datagram leaves the test. */
@Tag("system")
class MulticastIT extends WholeLink {
    @ParameterizedTest
    @CsvSource({
        "239.1.2.3, fade --samples 100 --output out --input",
        "[ff15::123], fade --samples 100 --output out --input",
        "[ff02::123], fade --samples 100 --output out --input",
        "239.1.2.3, run --set channel.snr_db=inf --sink out --source"
    })
    void anInputJoinsItsGroup(String group, String command) throws Exception {
        environment.put("SCMLINK_TOKEN", "the-secret-of-this-test");
        Files.write(folder.resolve("in"), ramp(100));
        Files.writeString(folder.resolve("send.py"), """
            import os, socket, sys, time
            group = sys.argv[1].strip("[]")
            sender = socket.socket(socket.AF_INET6 if ":" in group else socket.AF_INET, socket.SOCK_DGRAM)
            for attempt in range(150):
                if os.path.exists("out") and os.path.getsize("out") >= 800:
                    break
                sender.sendto(open("in", "rb").read(), (group, 5000))
                time.sleep(0.2)
            """);
        Files.writeString(folder.resolve("network.sh"), """
            ip link set lo up
            ip link add near type veth peer name far
            echo 1 > /proc/sys/net/ipv6/conf/far/disable_ipv6
            ip address add 192.0.2.1/24 dev near
            ip address add 2001:db8::1/64 dev near nodad
            ip link set near up
            ip link set far up
            ip route add default dev near
            '%s' %s 'udp://%s:5000' --http-port 0 &
            /usr/bin/python3 send.py '%3$s'
            """.formatted(SCMLINK, command, group));
        shell("unshare --net --pid --mount-proc --fork --kill-child bash -e network.sh")
                .exits(0);
        assertThat(Files.readAllBytes(folder.resolve("out"))).startsWith(ramp(100));
    }
}
