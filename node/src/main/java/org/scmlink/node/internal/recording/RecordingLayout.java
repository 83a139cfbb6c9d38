package org.scmlink.node.internal.recording;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.runtime.AirStatus;

/**
 * The files of a recording. Each antenna is a SigMF recording of its own; Ĥ is one with a channel for each entry. The
 * index, {@code frames.scmlink}, is a run of wire messages that holds what else a replay needs.
 */
final class RecordingLayout {
    /** In format 1, OFDM came through filters, and so a few samples late. Format 3 has today's CRC and pilots. */
    static final int FORMAT_VERSION = 3;

    static final String COLLECTION = "link.sigmf-collection";
    static final String INDEX = "frames.scmlink";
    static final String DATA = ".sigmf-data";
    static final String META = ".sigmf-meta";
    static final String CSI = "csi";

    static final String EXTENSION = "scmlink.sigmf-ext.md";

    /** The first message of the index. */
    record Start(
            Settings scenario,
            boolean packets,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean timed) {}

    /** Its last message, if the stream reached its end. */
    record End(
            long frames,
            long packetsDropped,
            boolean cutShort,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            AirStatus air) {}

    private RecordingLayout() {}

    static List<String> antennas(String side, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(antenna -> side + "-" + antenna)
                .toList();
    }
}
