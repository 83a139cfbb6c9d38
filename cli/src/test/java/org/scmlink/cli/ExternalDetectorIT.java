package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The detector is written from the manual's table of messages alone. */
@Tag("system")
class ExternalDetectorIT extends WholeLink {
    private static final String EXTERNAL = " --set receiver.detector=external --detector-address unix:detector ";

    private void serve(String fault) throws Exception {
        python("""
            import numpy as np, socket, struct, time
            listener = socket.socket(socket.AF_UNIX)
            listener.bind("detector")
            listener.listen()
            setups = 0
            while True:
                line = listener.accept()[0].makefile("rwb")
                while header := line.read(12):
                    _, _, kind, length = struct.unpack("<4sHHI", header)
                    body = line.read(length)
                    if kind == 1:
                        m, n, bits = struct.unpack_from("<3I", body)
                        alphabet = np.frombuffer(body, "<c8", offset=28).reshape(-1, m)
                        setups += 1
                        continue
                    uses, = struct.unpack_from("<I", body)
                    y, h = np.split(np.frombuffer(body, "<c8", offset=4).astype(complex), [uses * n])
                    metrics = (abs(y.reshape(uses, n, 1) - h.reshape(uses, n, m) @ alphabet.T) ** 2).sum(axis=1)
                    kind, answer = 3, metrics.argmin(axis=1).astype("<i4").tobytes()
                    if setups == 2:
                        %s
                    line.write(struct.pack("<4sHHI", b"SCMD", 1, kind, len(answer)) + answer)
                    line.flush()
            """.formatted(fault));
        await("the detector", () -> Files.exists(folder.resolve("detector")));
    }

    @Test
    void itDecidesInTheLiveLinkAndInAReplay() throws Exception {
        serve("pass");
        Fields builtIn = scmlink("sweep --json --uses 2e4").result();
        assertSameCounts(run("--uses 2e4 --record take" + EXTERNAL).result(), builtIn);
        assertSameCounts(scmlink("replay take --json" + EXTERNAL).result(), builtIn);
        assertThat(scmlink("replay take").failure(2)).contains("needs --detector-address");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "exit() | closed its connection",
                "time.sleep(99) | no answer came in 3 s",
                "answer = answer[4:] | 100 labels or 100 x 7 LLRs were due",
                "kind, answer = 4, np.full(uses * bits, np.nan, \"<f4\").tobytes() | not a number",
                "kind, answer = 5, b\"no model\" | no model"
            })
    void oneThatFailsIsNamedAndFinishedPointsAreKept(String fault, String words) throws Exception {
        serve(fault);
        Program sweep = scmlink(
                "sweep --json --uses 100 --vary channel.snr_db=5,10 --detector-timeout 3s --out curve" + EXTERNAL);
        assertThat(sweep.failure(1)).contains("the external detector", words);
        assertThat(sweep.rows()).hasSize(1);
        assertThat(Files.readAllLines(folder.resolve("curve/checkpoint.jsonl"))).hasSize(2);
    }
}
