package org.scmlink.analysis.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogPlotTest {
    @Test
    void aSparsePacketLogDoesNotBlurTheSnr(@TempDir Path folder) throws IOException {
        Path frames = Files.write(
                folder.resolve("frames"),
                Stream.concat(
                                Stream.of("start_s,snr_db,modulation,code_rate,payload_bytes,crc_passed"),
                                IntStream.range(0, 1000)
                                        .mapToObj(frame ->
                                                frame / 100.0 + "," + (frame < 430 ? 20 : -20) + ",qpsk,0.5,9,true"))
                        .toList());
        Path packets = Files.writeString(
                folder.resolve("packets"),
                "bytes,arrived_s,delivered_s,fate\n84,0,0.1,delivered\n84,9,9.1,delivered\n");
        Plot.Request snr = Plot.Request.of("snr");
        assertThat(LogPlot.of(List.of(frames, packets), snr).toSvg())
                .isEqualTo(LogPlot.of(List.of(frames), snr).toSvg());
    }

    @Test
    void aWordThatNoLinkWritesIsNotDrawnAsALoss(@TempDir Path folder) throws IOException {
        Path packets = Files.writeString(
                folder.resolve("packets"), "bytes,arrived_s,delivered_s,fate\n84,0,,Lost\n84,1,1.1,delivered.\n");
        assertThatThrownBy(() -> AirLog.read(packets))
                .hasMessageContainingAll("line 3, column 4 (fate)", "\"delivered.\"", "overflow");
        String header = "start_s,snr_db,modulation,code_rate,payload_bytes,crc_passed\n";
        Path frames = Files.writeString(folder.resolve("frames"), header + "0,9,qpsk,0.5,9,yes\n");
        assertThatThrownBy(() -> AirLog.read(frames))
                .hasMessageContainingAll("line 2, column 6 (crc_passed)", "\"yes\"");
        Files.writeString(frames, header + "0,9,qpsk,0.5,9,TRUE\n1,9,qpsk,0.5,9,0\n2,9,qpsk,0.5,0,\n");
        assertThat(AirLog.read(frames).get(0).bytes.getElements()).containsExactly(9, 0, 0);
    }
}
