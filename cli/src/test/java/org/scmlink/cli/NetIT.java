package org.scmlink.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.link.internal.result.Version;

/** Real programs behind {@code net}. Needs root, to become another user and to hide things in namespaces of its own. */
@Tag("system")
class NetIT extends WholeLink {
    private static final double FRAME_MS = 14 * 137 / 1920.0;
    private static final String SERVER = "/usr/bin/python3 -m http.server 80";

    /** Each process of a test carries it in its environment. */
    private final String mark = "SCMLINK_TEST=" + System.nanoTime();

    @BeforeEach
    void markProcesses() {
        environment.put("SCMLINK_TEST", mark.substring(mark.indexOf('=') + 1));
        environment.put("TMPDIR", folder.toString());
    }

    private List<ProcessHandle> marked() {
        return ProcessHandle.allProcesses()
                .filter(process -> {
                    try {
                        return new String(Files.readAllBytes(Path.of("/proc/" + process.pid() + "/environ")), UTF_8)
                                .contains(mark);
                    } catch (IOException gone) {
                        return false;
                    }
                })
                .toList();
    }

    private void assertNothingIsLeft() throws Exception {
        await("every process to end", () -> marked().isEmpty());
        assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("scmlink-"));
    }

    private void awaitFile(String name) throws Exception {
        await(name, () -> Files.exists(folder.resolve(name)));
    }

    private static List<Double> roundTrips(String said) {
        return Pattern.compile("time=([\\d.]+) ms")
                .matcher(said)
                .results()
                .map(match -> Double.valueOf(match.group(1)))
                .toList();
    }

    @Test
    void aPingTakesTheRadiosTimeAndIsAllThatCrosses() throws Exception {
        Program net = net(
                "--name cell --summary summary.json --packet-log packets.csv --frame-log frames.csv",
                "echo from the base",
                "read -r word; echo $word $SCMLINK_DEVICE; ping -q -c 1 127.0.0.1 > /dev/null; ping -c 20 -i 0.1 $SCMLINK_BASE | grep time=; exit 7");
        try (OutputStream in = net.process.getOutputStream()) {
            in.write("typed\n".getBytes(UTF_8));
        }
        assertThat(net.exits(7).out()).startsWith("typed 192.0.2.2\n").hasLineCount(21);
        assertThat(net.err()).contains("from the base", "downlink", "uplink");
        assertThat(roundTrips(net.out())).hasSize(20).allMatch(ms -> ms >= 2 * (FRAME_MS + 10) - 0.05);
        List<Fields> summary = Files.readAllLines(folder.resolve("summary.json")).stream()
                .map(Fields::parse)
                .toList();
        assertThat(summary).map(line -> line.text("direction")).containsExactly("down", "up");
        assertThat(summary).map(line -> line.object("scenario").number("seed")).containsExactly(1.0, 2.0);
        assertThat(summary).map(line -> line.number("packets")).containsOnly(20.0);
        List<String> packets = Files.readAllLines(folder.resolve("packets.csv"));
        assertThat(packets.get(0)).isEqualTo("packet,bytes,arrived_s,delivered_s,fate,direction");
        assertThat(packets)
                .hasSize(41)
                .filteredOn(row -> row.matches("\\d+,84,.*,delivered,up"))
                .hasSize(20);
        scmlink("plot frames.csv packets.csv --out both.svg").exits(0);
        assertNothingIsLeft();
    }

    @Test
    void aDownloadIsWholeThroughAnOutageAndSoIsAnUploadWhoseProgramEndsFirst() throws Exception {
        randomFile("file", 1_500_000);
        Files.writeString(folder.resolve("tunnel.csv"), "at_s,gain_db\n1,-inf\n2.5,0\n");
        Files.writeString(
                folder.resolve("take.py"),
                "import socket\nopen('taken', 'wb').write(socket.create_server(('', 81)).accept()[0].makefile('rb').read())");
        net(
                        "--set schedule=tunnel.csv --summary summary.json",
                        "/usr/bin/python3 take.py & " + SERVER,
                        "curl -sS -o copy http://$SCMLINK_BASE/file; bash -c 'cat file > /dev/tcp/$SCMLINK_BASE/81'")
                .exits(0);
        assertSameFiles("file", "copy");
        assertSameFiles("file", "taken");
        assertThat(Fields.parse(Files.readAllLines(folder.resolve("summary.json"))
                                .get(0))
                        .number("packet_errors"))
                .isPositive();
    }

    @Test
    void theRateFollowsALiveChangeOfOneDirection() throws Exception {
        String download = "iperf3 -c $SCMLINK_BASE -R -t 4 -J > ";
        Program net = net(
                "",
                "iperf3 -s",
                download + "fast; touch half; until [ -e go ]; do sleep 0.1; done; " + download + "slow");
        Http http = net.http("page");
        awaitFile("half");
        String set = "set --http-port " + http.port();
        scmlink(set + " link.delay_ms=12").exits(0);
        scmlink(set + " --direction down channel.snr_db=0").exits(0);
        assertThat(scmlink(set + " seed=3").failure(2)).contains("cannot change");
        assertThat(http.get("/up/scenario").body()).contains("\"snr_db\":20", "\"delay_ms\":12");
        assertThat(http.get("/down/scenario").body()).contains("\"snr_db\":0", "\"delay_ms\":12");
        assertThat(http.metric("snr_db{direction=\"up\"}")).isEqualTo(20);
        Files.writeString(folder.resolve("metrics"), http.get("/metrics").body());
        shell("promtool check metrics < metrics").exits(0);
        Files.createFile(folder.resolve("go"));
        net.exits(0);

        assertThat(received("slow")).isPositive().isLessThan(received("fast") / 2);
    }

    private double received(String report) throws IOException {
        return Fields.parse(Files.readString(folder.resolve(report)))
                .object("end")
                .object("sum_received")
                .number("bytes");
    }

    @Test
    void aUserWithoutRootRunsTwoAtOnceFromTheArchive() throws Exception {
        randomFile("file", 100_000);
        Files.writeString(folder.resolve("user.sh"), """
    net() { name=$1; shift; archive/bin/scmlink net %s "$@" > $name.out; }
    net ping -- sh -c 'id -u; ping -c 3 $SCMLINK_BASE' &
    net curl --base '%s & iperf3 -s' -- sh -ec 'sleep 1; curl -sS -o copy $SCMLINK_BASE/file; iperf3 -c $SCMLINK_BASE -t 1'
    wait $!
    ! archive/bin/scmlink net --base-on-host -- true 2> refusal
    """.formatted("archive/config/net-narrow.yaml", SERVER));
        Program user = shell("""
    mkdir archive devices
    tar -xzf '%s' -C archive --strip-components=1
    chown -R 65534 .
    unshare --mount --net bash -ec 'ip link set lo up; mount -t tmpfs none devices; mknod -m 666 devices/tun c 10 200; mount --bind devices/tun /dev/net/tun
      HOME=$PWD XDG_CACHE_HOME= exec setpriv --reuid 65534 --regid 65534 --clear-groups bash -e user.sh'
    """.formatted(ROOT.resolve("cli/target/scmlink-" + Version.NUMBER + ".tar.gz")))
                .exits(0);
        assertThat(user.err()).contains("port 9401 is taken");
        assertThat(Files.readString(folder.resolve("ping.out")))
                .startsWith("65534\n")
                .contains("3 received");
        assertThat(Files.readString(folder.resolve("curl.out"))).contains("iperf Done");
        assertThat(Files.readString(folder.resolve("refusal"))).contains("needs root");
        assertSameFiles("file", "copy");
        assertThat(Files.getAttribute(folder.resolve("copy"), "unix:uid")).isEqualTo(65534);
        assertNothingIsLeft();
    }

    @Test
    void theBaseOnTheHostReachesItsServersAndTakesNoAddressThatIsInUse() throws Exception {
        randomFile("file", 10_000);
        Files.writeString(folder.resolve("host.sh"), """
    ip link set lo up
    %s &
    trap 'kill $!' EXIT
    '%s' net %s --base-on-host -- curl -sS -o copy 192.0.2.1/file
    ip -brief link
    ip address add 192.0.2.77/24 dev lo
    ! '%2$s' net --base-on-host -- true
    """.formatted(SERVER, SCMLINK, NARROW));
        Program host = start("unshare", "--net", "bash", "-e", "host.sh").exits(0);
        assertSameFiles("file", "copy");
        assertThat(host.out()).doesNotContain("scmlink0");
        assertThat(host.err()).contains("lo has 192.0.2.77/24");
    }

    @ParameterizedTest
    @CsvSource({"KILL, 137", "TERM, 143", "HUP, 129"})
    void nothingIsLeftAfterASignal(String signal, int exitCode) throws Exception {
        String stubborn = "setsid sh -c 'trap \"\" TERM HUP; sleep 600' & ";
        Program net = net("", stubborn + "iperf3 -s", stubborn + "touch started; exec sleep 600");
        awaitFile("started");
        net.signal(signal);
        net.exits(exitCode);
        assertNothingIsLeft();
    }

    @Test
    void aTerminalBelongsToTheShellAndItsCtrlCArrivesOnce() throws Exception {
        Files.writeString(
                folder.resolve("count.sh"),
                "trap 'echo heard >> signals' INT; touch started; until [ -e go ]; do sleep 0.1; done");
        python("""
    import os, pty, signal, time
    def behind_net(*command):
        child, terminal = pty.fork()
        if child == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execve(%1$s, [%1$s, 'net', '--http-port', '0', *'%2$s'.split(), *command], {**os.environ, 'SHELL': '/bin/bash'})
        return child, terminal
    def wait_for(name):
        for _ in range(900):
            if os.path.exists(name):
                return time.sleep(0.5)
            time.sleep(0.1)
        raise TimeoutError(name)

    child, terminal = behind_net('--', 'sh', 'count.sh')
    wait_for('started')
    os.write(terminal, b'\\x03')
    time.sleep(1)
    os.kill(child, signal.SIGINT)
    time.sleep(1)
    open('go', 'w').close()
    os.waitpid(child, 0)

    child, terminal = behind_net('--base', 'iperf3 -s')
    os.write(terminal, b'[ -t 0 -a -t 1 -a -t 2 ] && touch typed && sleep 600\\n')
    wait_for('typed')
    os.write(terminal, b'\\x03')
    time.sleep(0.5)
    os.write(terminal, b'iperf3 -c $SCMLINK_BASE -t 1 > /dev/null && exit 5; exit 6\\n')
    print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
    """.formatted("'" + SCMLINK + "'", NARROW))
                .exits(0)
                .out()
                .lines()
                .forEach(code -> assertThat(code).isEqualTo("5"));
        assertThat(Files.readAllLines(folder.resolve("signals"))).hasSize(2);
        assertNothingIsLeft();
    }

    @Test
    void eachMissingThingGetsItsRemedy() throws Exception {
        String net = "net --http-port 0 ";
        assertThat(scmlink(net + ROOT.resolve("config/default.yaml") + " -- true")
                        .failure(2))
                .contains("--set link.sample_rate_hz");
        assertThat(scmlink(net + "-- no-such-program").failure(2)).contains("no such command");
        assertThat(scmlink(net + "ping 192.0.2.1").failure(2)).contains("scmlink net -- ping 192.0.2.1");
        assertThat(scmlink(net + "ping -c 1 192.0.2.1").failure(2)).contains("after two dashes");
        assertThat(scmlink(net + "--summary - -- true").failure(2)).contains("needs a file");
        assertThat(scmlink(net + "--summary no/such -- true").failure(2)).contains("cannot write the summary");
        assertThat(net("", "exit 3", "touch ran").failure(1)).contains("base's command ended with exit code 3");
        assertThat(folder.resolve("ran")).doesNotExist();
        String command = " " + SCMLINK + " " + net + "-- true";
        assertThat(shell("SCMLINK_JAVA_OPTS=-Dos.name=Plan9" + command).failure(2))
                .contains("Linux");
        assertThat(shell("unshare --mount sh -c 'mount -t tmpfs none /dev/net;" + command + "'")
                        .failure(2))
                .contains("modprobe tun");
        assertThat(shell("unshare --mount sh -c 'mount --bind /dev/null $(readlink -f $(command -v ip));" + command
                                + "'")
                        .failure(2))
                .contains("iproute2");
        assertThat(shell(
                                "unshare --user --map-root-user sh -c 'echo 0 > /proc/sys/user/max_user_namespaces; setpriv --bounding-set -all --inh-caps -all"
                                        + command + "'")
                        .failure(2))
                .contains("sysctl user.max_user_namespaces");
        assertNothingIsLeft();
    }
}
