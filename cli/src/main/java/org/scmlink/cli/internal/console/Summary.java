package org.scmlink.cli.internal.console;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.result.Levels;
import org.scmlink.link.internal.result.LinkResult;
import org.scmlink.link.internal.result.TransportBlocks;
import org.scmlink.link.internal.scenario.Description;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.fade.FadeNode;
import org.scmlink.node.internal.runtime.Delays;
import org.scmlink.node.internal.runtime.LiveFigures;
import org.scmlink.node.internal.runtime.StreamReport;

/** A link's live line and final summary, for people. */
public final class Summary {
    private static final int WIDTH = 100;
    private static final int MOST_MODES = 3;
    private static final double NOTABLE_LATE = 0.01;

    private Summary() {}

    public static void showLive(LiveFigures live) {
        LiveFigures.Decoded decoded = live.decoded();
        Console.status(() -> "BER %s  spatial %s  symbol %s%s  %s Mbit/s%s%s"
                .formatted(
                        Console.ratio(live.ber()),
                        Console.ratio(live.spatialBer()),
                        Console.ratio(live.symbolBer()),
                        decoded == null
                                ? ""
                                : "  decoded " + Console.ratio(decoded.ber()) + "  BLER "
                                        + Console.ratio(decoded.bler())
                                        + (live.loop() == null
                                                ? ""
                                                : "  goodput "
                                                        + Console.decimals(
                                                                live.loop().goodput(), 2)),
                        Console.decimals(8e-6 * live.bytesPerSecond(), 2),
                        live.timed() == null ? "" : timed(live.timed()),
                        Double.isNaN(live.progress()) ? "" : "  %3.0f%%".formatted(100 * live.progress())));
    }

    private static String timed(LiveFigures.Timed timed) {
        return "  air %.1f s".formatted(timed.air().airSeconds())
                + (timed.packets()
                        ? "  queue %,d bytes  delay %s ms"
                                .formatted(timed.air().queueBytes(), Console.decimals(1e3 * timed.delaySeconds(), 1))
                        : "");
    }

    public static String of(StreamReport.Result result) {
        LinkResult link = result.link();
        LinkResult.Detection raw = link.detection();
        Levels levels = link.levels();
        List<String> lines = new ArrayList<>();
        lines.add(line("Link", WordUtils.wrap(Description.of(link.scenario()), WIDTH, "\n" + line("", ""), false)));
        lines.add(line(
                "SNR",
                "%s dB set, %s dB received, Eb/N0 %s dB%s"
                        .formatted(
                                Console.decimals(levels.snrDb(), 1),
                                Console.decimals(levels.receivedSnrDb(), 1),
                                Console.decimals(levels.ebn0Db(), 1),
                                levels.sinrDb() == null
                                        ? ""
                                        : ", SINR " + Console.decimals(levels.sinrDb(), 1) + " dB")));
        lines.add(line(
                "BER",
                interval(raw.ber(), raw.berLow(), raw.berHigh())
                        + ", %,d errors in %,d bits".formatted(raw.bitErrors(), raw.bits())));
        lines.add(line(
                "",
                "spatial %s, symbol %s, SER %s"
                        .formatted(
                                Console.ratio(raw.spatialBer()),
                                Console.ratio(raw.symbolBer()),
                                Console.ratio(link.ser()))));
        LinkResult.Decoding fec = link.decoding();
        if (fec != null) {
            lines.add(line(
                    "Decoded BER",
                    interval(fec.decodedBer(), fec.decodedBerLow(), fec.decodedBerHigh())
                            + ", %,d errors in %,d bits".formatted(fec.decodedBitErrors(), fec.decodedBits())));
            lines.add(line(
                    "BLER",
                    interval(fec.bler(), fec.blerLow(), fec.blerHigh())
                            + ", %,d of %,d code words wrong".formatted(fec.codeWordErrors(), fec.codeWords())
                            + (fec.meanIterations() == null
                                    ? ""
                                    : ", %.1f iterations each".formatted(fec.meanIterations()))));
        }
        TransportBlocks blocks = link.blocks();
        if (blocks != null) {
            lines.add(line(
                    "Goodput",
                    "%.3f bits a use (95%%: %.3f to %.3f)"
                            .formatted(
                                    blocks.goodputBitsPerUse(),
                                    blocks.goodputBitsPerUseLow(),
                                    blocks.goodputBitsPerUseHigh())));
            lines.add(line(
                    "Blocks",
                    "%,d with %s transmissions each, %,d lost"
                            .formatted(
                                    blocks.blocks(),
                                    Console.decimals(blocks.meanTransmissions(), 2),
                                    blocks.blocksLost())));
            if (!blocks.modes().isEmpty()) {
                lines.add(line(
                        "Modes",
                        blocks.modes().stream()
                                .sorted(Comparator.comparingDouble(mode -> -mode.share()))
                                .limit(MOST_MODES)
                                .map(mode -> "%s%s at rate %.2f: %.0f%%"
                                        .formatted(
                                                mode.layers() == null ? "" : mode.layers() + " x ",
                                                mode.modulation(),
                                                mode.codeRate(),
                                                100 * mode.share()))
                                .collect(Collectors.joining(", "))));
            }
        }
        if (link.csiMse() != null) {
            lines.add(line("Estimate", "mean squared error " + Console.ratio(link.csiMse())));
        }
        StreamReport.Packets packets = result.packets();
        StreamReport.Timed timed = result.timed();
        if (packets != null) {
            lines.add(line("Packets", fates(packets, timed)));
        }
        Delays.Figures delays = timed == null ? null : timed.delays();
        if (delays != null) {
            lines.add(line("Delay", spread(delays)));
        }
        if (timed != null) {
            lines.add(
                    line("Air time", "%.3f s, with %,d frames late".formatted(timed.airSeconds(), timed.framesLate())));
        }
        lines.add(line(
                "Payload",
                "%,d bytes in %,d frames, %s"
                        .formatted(
                                result.payloadBytes(),
                                result.frames(),
                                !result.complete()
                                        ? "INCOMPLETE (%,d frames lost)".formatted(result.framesLost())
                                        : result.frames() == 0 ? "nothing was carried" : "complete")));
        if (result.airBitsPerSecond() != null) {
            double timesRealTime = timed == null
                    ? link.usesPerSecond() / link.scenario().airRate()
                    : timed.airSeconds() / link.seconds();
            lines.add(line(
                    "On the air",
                    "%s Mbit/s of payload; the link ran at %s times real time"
                            .formatted(
                                    Console.decimals(result.airBitsPerSecond() / 1e6, 3),
                                    timesRealTime < 0.01
                                            ? Console.ratio(timesRealTime)
                                            : Console.decimals(timesRealTime, 2))));
        }
        lines.add(line(
                "Speed",
                "%,d uses in %.2f s: %s M uses/s, %s Mbit/s, %s kernel"
                        .formatted(
                                raw.uses(),
                                link.seconds(),
                                Console.decimals(link.usesPerSecond() / 1e6, 3),
                                Console.decimals(8e-6 * link.usesPerSecond() * result.payloadBytes() / raw.uses(), 2),
                                link.kernel())));
        return String.join("\n", lines);
    }

    private static String fates(StreamReport.Packets packets, StreamReport.@Nullable Timed timed) {
        String fates = timed == null
                ? "%,d carried, %,d damaged, %,d dropped at the source"
                        .formatted(packets.packets(), packets.packetErrors(), packets.packetsDropped())
                : "%,d delivered, %,d lost on the air, %,d dropped at the source (%,d of them expired)"
                        .formatted(
                                packets.packets() - packets.packetErrors(),
                                packets.packetErrors(),
                                packets.packetsDropped(),
                                timed.packetsExpired());
        return fates
                + (packets.packetsUndelivered() > 0
                        ? ", %,d not taken by the sink".formatted(packets.packetsUndelivered())
                        : "");
    }

    private static String spread(Delays.Figures delays) {
        return "median %s ms, 99th percentile %s ms, at most %s ms"
                .formatted(
                        Console.decimals(delays.delayMsMedian(), 3),
                        Console.decimals(delays.delayMsP99(), 3),
                        Console.decimals(delays.delayMsMax(), 3));
    }

    /** One link of {@code net}, in few lines, as the command's own output matters more. */
    public static String ofDirection(String direction, StreamReport.Result result) {
        StreamReport.Timed timed = Objects.requireNonNull(result.timed());
        Delays.Figures delays = Objects.requireNonNull(timed.delays());
        return String.join(
                "\n",
                line(
                        direction + "link",
                        "%,d bytes in %.1f s of air time, with %,d of %,d frames late%s"
                                .formatted(
                                        result.payloadBytes(),
                                        timed.airSeconds(),
                                        timed.framesLate(),
                                        result.frames(),
                                        result.complete() ? "" : ", INCOMPLETE")),
                line("  packets", fates(Objects.requireNonNull(result.packets()), timed)),
                line("  delay", Double.isNaN(delays.delayMsMedian()) ? "no packet was delivered" : spread(delays)));
    }

    public static String of(FadeNode.Result result) {
        Setup settings = result.scenario();
        double timesRealTime = result.samplesPerSecond() / settings.sampleRate();
        return String.join(
                "\n",
                line(
                        "Channel",
                        WordUtils.wrap(
                                new Description().add(settings).addSnr(settings).toString(),
                                WIDTH,
                                "\n" + line("", ""),
                                false)),
                line(
                        "Samples",
                        "%,d for each antenna, %s"
                                .formatted(
                                        result.samples(),
                                        result.complete()
                                                ? "complete"
                                                : "INCOMPLETE (%,d known to be lost)".formatted(result.samplesLost()))),
                line("Input power", Console.ratio(result.inputPower())),
                line("Latency", result.latencySamples() + " samples"),
                line(
                        "Speed",
                        Console.decimals(result.samplesPerSecond() / 1e6, 2) + " M samples/s"
                                + (Double.isNaN(timesRealTime)
                                        ? ""
                                        : ", " + Console.decimals(timesRealTime, 2) + " times real time")
                                + ", " + result.kernel() + " kernel"));
    }

    public static String interval(double ratio, double low, double high) {
        return "%s (95%%: %s to %s)".formatted(Console.ratio(ratio), Console.ratio(low), Console.ratio(high));
    }

    private static String line(String label, String text) {
        return "%-12s %s".formatted(label, text);
    }

    /** What a reader must know before quoting a result. */
    public static List<String> warnings(StreamReport.Result result) {
        List<String> warnings =
                new ArrayList<>(result.link().warnings(result.timed() != null && result.packets() != null));
        lateness(result).ifPresent(warnings::add);
        if (result.frames() == 0 && result.complete()) {
            warnings.add("warning: the link carried nothing, as its source gave no data");
        }
        if (!result.changes().isEmpty()) {
            warnings.add(
                    "note: the counts span all changes of settings; the SNR and scenario shown are those at the start");
        }
        return warnings;
    }

    public static Optional<String> lateness(StreamReport.Result result) {
        return Optional.ofNullable(result.timed())
                .filter(timed -> (double) timed.framesLate() > NOTABLE_LATE * (double) result.frames())
                .map(timed ->
                        "warning: the machine finished %,d of %,d frames after their delivery time, so programs saw more delay than the figures show; a longer %s hides the time that computing takes"
                                .formatted(timed.framesLate(), result.frames(), Timing.DELAY));
    }
}
