package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.scmlink.internal.text.Json;

@Tag("system")
class WidebandIT extends WholeLink {
    private static final String ECHOES =
            ROOT.resolve("config/wifi.yaml") + " --set link.cyclic_prefix=4 --set channel.snr_db=25"
                    + " --set schedule=[{\"at_use\":1e4,\"set\":{\"channel.speed_kmh\":50,\"channel.cfo_hz\":-1e4}}] ";

    @Test
    void runSweepAndReplayCountAlikeThoughFramesEchoIntoEachOther() throws Exception {
        Program sweep = scmlink("sweep --json --uses 150001 " + ECHOES);
        Fields live =
                run(ECHOES + "--uses 150001 --record take --transport tcp").result();
        assertThat(live.count("bit_errors")).isPositive();
        assertSameCounts(sweep.result(), live);
        assertSameCounts(scmlink("replay take --json").result(), live);
        assertThat(Files.readString(folder.resolve("take/rx-1.sigmf-meta"))).contains("\"core:sample_rate\" : 2.0E7");
    }

    @Test
    void aFileCrossesScmOnOfdmWithLdpcAndEstimatedCsi() throws Exception {
        randomFile("in", 1_000_003);
        assertThat(run(ROOT.resolve("config/nr.yaml") + " --source in --sink out")
                        .result()
                        .number("air_bits_per_second"))
                .isBetween(2e7, 3e7);
        assertSameFiles("in", "out");
    }

    @Test
    void killedNodesOnUnixSocketsChangeNoCountAndLeaveNoSocket() throws Exception {
        Nodes nodes = new Nodes(ECHOES, true);
        Program transmitter = nodes.transmitter("--uses 3e6 --rate 1.5e5");
        Program channel = nodes.channel();
        Program receiver = nodes.receiver("");
        receiver.http("receiver").awaitFlow();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("channel"))))
                .isEqualTo("rw-------");
        channel.kill();
        channel = nodes.channel();
        receiver.http("receiver").awaitFlow();
        receiver.kill();
        assertSameCounts(
                nodes.receiver("").result(),
                scmlink("sweep --json --uses 3e6 " + ECHOES).result());
        transmitter.exits(0);
        channel.exits(0);
        assertThat(List.of(folder.resolve("channel"), folder.resolve("receiver")))
                .noneMatch(Files::exists);
    }

    @Test
    void channelsSavedByNumpyScipyHdf5AndOctaveGiveTheSameCountsEverywhere() throws Exception {
        shell("""
    /usr/bin/python3 - <<'PYTHON'
    import h5py, numpy as np, scipy.io
    h = np.random.default_rng(1).standard_normal((40, 4, 7, 2)) @ [1, 1j]
    np.save("h.npy", h)
    scipy.io.savemat("scipy.mat", {"H": h, "rate": 1e6})
    with h5py.File("new.mat", "w", userblock_size=512) as file:
        file["H"] = np.rec.fromarrays([h.T.real, h.T.imag], names="real,imag")
    open("new.mat", "r+b").write(b"MATLAB 7.3 MAT-file")
    PYTHON
    octave -q --eval 'load scipy.mat; H = permute(H, [2 3 1]); save -v7 octave.mat H'
    """).exits(0);
        String measured = " --json --uses 1e5 --set channel.snr_db=10 --set channel.fading=file --set channel.file=";
        Fields expected = scmlink("run --http-port 0" + measured + "h.npy").result();
        for (String other : List.of("scipy.mat", "new.mat", "octave.mat", "h.npy --spark local")) {
            assertSameCounts(scmlink("sweep" + measured + other).result(), expected);
        }
    }

    @Test
    void noCountDependsOnTheThreads() throws Exception {
        Fields one = run(ECHOES + "--uses 150001 --threads 1").result();
        Fields three = run(ECHOES + "--uses 150001 --threads 3 --record take").result();
        assertSameCounts(three, one);
        assertThat(three.number("csi_mse")).isEqualTo(one.number("csi_mse"));
        assertSameCounts(scmlink("replay take --json").result(), one);
    }

    @Test
    void fadeWritesTheSameSamplesOnAnyThreads() throws Exception {
        Files.write(folder.resolve("in"), ramp(100_003));
        String channel = ROOT.resolve("config/fade.yaml")
                + " --set channel.profile=etu --set channel.phase_noise_hz=10 --input in --input-power 1e10"
                + " --set schedule=[{\"at_use\":50001,\"set\":{\"channel.doppler_hz\":300}}] --output ";
        fade(channel + "one --threads 1").exits(0);
        fade(channel + "three --threads 3").exits(0);
        assertSameFiles("one", "three");
    }

    @Test
    void theReferenceDelaysAgreeLive() throws Exception {
        for (String line : Files.readAllLines(ROOT.resolve("analysis/src/test/resources/reference-delays.jsonl"))) {
            Fields point = Fields.parse(line);
            Files.writeString(
                    folder.resolve("point.json"),
                    Json.write(point.object("scenario").map()));
            Fields live = run("point.json --uses 2e6").result();
            double own = (live.number("ber") - live.number("ber_low")) / 1.96;
            assertThat(live.number("ber"))
                    .isCloseTo(point.number("ber"), within(4 * Math.hypot(own, point.number("ber_standard_error"))));
        }
    }

    @Test
    void dropsResumeAndRunOnSparkToTheSameCounts() throws Exception {
        String sweep = "sweep --json --method drops --set channel.snr_db=12 " + ROOT.resolve("config/cell.yaml");
        scmlink(sweep + " --uses 1e5 --out curve").exits(0);
        Fields whole = scmlink(sweep + " --uses 5e5").result();
        assertSameCounts(scmlink(sweep + " --uses 5e5 --out curve").result(), whole);
        assertSameCounts(scmlink(sweep + " --uses 5e5 --spark local[2]").result(), whole);
    }
}
