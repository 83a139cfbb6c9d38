package org.scmlink.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.count.BerInterval;
import org.scmlink.internal.scenario.Settings;

/** A link's live line and final summary, for people. */
final class Summary {
    private Summary() {}

    static void showLive(Map<String, Object> figures) {
        if (figures.isEmpty()) {
            return;
        }
        Fields live = new Fields(figures);
        Console.status(() -> "BER %s  spatial %s  symbol %s%s  %s Mbit/s%s"
                .formatted(
                        Console.ratio(live.number("ber")),
                        Console.ratio(live.number("spatial_ber")),
                        Console.ratio(live.number("symbol_ber")),
                        live.has("decoded_ber") ? "  decoded " + Console.ratio(live.number("decoded_ber")) : "",
                        Console.decimals(8e-6 * live.number("bytes_per_second"), 2),
                        Double.isNaN(live.number("progress"))
                                ? ""
                                : "  %3.0f%%".formatted(100 * live.number("progress"))));
    }

    static String of(Fields result) {
        Settings settings = Settings.parse(Json.write(result.object("scenario").map()));
        List<String> lines = new ArrayList<>();
        lines.add(line(
                "Link",
                "%s, %d x %d, %s fading, seed %d"
                        .formatted(
                                settings.schemeName(),
                                settings.txAntennas(),
                                settings.rxAntennas(),
                                settings.channel().fading(),
                                settings.seed())));
        lines.add(line(
                "SNR",
                "%s dB set, %s dB received, Eb/N0 %s dB"
                        .formatted(
                                Console.decimals(result.number("snr_db"), 1),
                                Console.decimals(result.number("received_snr_db"), 1),
                                Console.decimals(result.number("ebn0_db"), 1))));
        lines.add(line("BER", errors(result, "")));
        lines.add(line(
                "",
                "spatial " + Console.ratio(result.number("spatial_ber")) + ", symbol "
                        + Console.ratio(result.number("symbol_ber"))));
        if (result.has("decoded_ber")) {
            lines.add(line("Decoded BER", errors(result, "decoded_")));
        }
        if (result.has("csi_mse")) {
            lines.add(line("Estimate", "mean squared error " + Console.ratio(result.number("csi_mse"))));
        }
        if (result.has("packets")) {
            lines.add(line(
                    "Packets",
                    "%,d carried, %,d damaged, %,d dropped at the source"
                            .formatted(
                                    result.count("packets"),
                                    result.count("packet_errors"),
                                    result.count("packets_dropped"))));
        }
        lines.add(line(
                "Payload",
                "%,d bytes in %,d frames, %s"
                        .formatted(
                                result.count("payload_bytes"),
                                result.count("frames"),
                                result.flag("complete")
                                        ? "complete"
                                        : "INCOMPLETE (%,d frames lost)".formatted(result.count("frames_lost")))));
        double usesPerSecond = result.number("uses_per_second");
        lines.add(line(
                "Speed",
                "%,d uses in %.2f s: %s M uses/s, %s Mbit/s, %s kernel"
                        .formatted(
                                result.count("uses"),
                                result.number("seconds"),
                                Console.decimals(usesPerSecond / 1e6, 3),
                                Console.decimals(
                                        8e-6 * usesPerSecond * result.count("payload_bytes") / result.count("uses"), 2),
                                result.text("kernel"))));
        return String.join("\n", lines);
    }

    private static String errors(Fields result, String prefix) {
        return "%s (95%%: %s to %s), %,d errors in %,d bits"
                .formatted(
                        Console.ratio(result.number(prefix + "ber")),
                        Console.ratio(result.number(prefix + "ber_low")),
                        Console.ratio(result.number(prefix + "ber_high")),
                        result.count(prefix + "bit_errors"),
                        result.count(prefix + "bits"));
    }

    private static String line(String label, String text) {
        return "%-12s %s".formatted(label, text);
    }

    /** What a reader must know before quoting a result. */
    static List<String> warnings(Fields result) {
        List<String> warnings = new ArrayList<>();
        long blocks = result.count("independent_blocks");
        if (result.count("bits") > 0 && blocks < BerInterval.ENOUGH_BLOCKS) {
            warnings.add("warning: the BER rests on too few independent blocks (" + blocks
                    + ") to be precise; run more uses");
        }
        Fields scenario = result.object("scenario");
        if (scenario.object("receiver").has("candidates")
                && scenario.object("channel").count("rx_antennas") == 1) {
            warnings.add(
                    "note: with one receive antenna all angles are zero, so the suboptimal detector's candidates are arbitrary");
        }
        if (result.has("changes") || scenario.has("schedule")) {
            warnings.add(
                    "note: the counts span all changes of settings; the SNR and scenario shown are those at the start");
        }
        return warnings;
    }
}
