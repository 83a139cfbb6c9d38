package org.scmlink.node.internal.fade;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scmlink.InputException;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.ForeignStream;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.Waveforms;
import org.scmlink.link.internal.air.Timing;
import org.scmlink.link.internal.scenario.Draft;
import org.scmlink.link.internal.scenario.FadeSettings;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.iq.IqInput;
import org.scmlink.node.internal.iq.IqOutput;
import org.scmlink.node.internal.transport.FileIdentity;

/**
 * What {@code fade} is asked to do.
 *
 * @param samples {@link Long#MAX_VALUE} for no limit
 * @param seconds infinite for no limit
 * @param inputPower the power of all inputs together, to which the SNR refers; NaN to measure it
 */
public record FadePlan(
        List<IqInput> inputs,
        List<IqOutput> outputs,
        long samples,
        double seconds,
        boolean realtime,
        double inputPower) {
    private static final int MOST_ANTENNAS = 64;
    private static final int LONGEST_SRSRAN_REPLY = 3_072_000;

    /** The scenario for these inputs and outputs. */
    public Setup resolve(Draft scenario, List<String> assignments) {
        int tx = inputs.stream().mapToInt(IqInput::channels).sum();
        if (Math.max(tx, outputs.size()) > MOST_ANTENNAS) {
            throw new InputException("fade takes at most " + MOST_ANTENNAS + " inputs and as many outputs");
        }
        List<IqInput> rated = inputs.stream()
                .filter(input -> !Double.isNaN(input.sampleRate()))
                .sorted(Comparator.comparing(IqInput::isRateRounded))
                .toList();
        Draft draft = scenario.only(FadeSettings::reads)
                .set(assignments)
                .only(key -> !Timing.KEYS.contains(key))
                .withDefault(ChannelSettings.RX_ANTENNAS, outputs.size());
        Setup settings = FadeSettings.of(
                rated.isEmpty()
                        ? draft
                        : draft.withDefault(Waveforms.SAMPLE_RATE, rated.get(0).sampleRate()),
                tx);
        if (settings.channel().rxAntennas() != outputs.size()) {
            throw new InputException("the channel has " + settings.channel().rxAntennas()
                    + " receive antennas, so give one --output for each, not " + outputs.size());
        }
        for (IqInput input : rated) {
            double error = Math.abs(input.sampleRate() - settings.sampleRate());
            if (input.isRateRounded() ? error >= 1 : error > 1e-9 * settings.sampleRate()) {
                throw new InputException(input + " has a sample rate of " + Numbers.plain(input.sampleRate())
                        + " Hz, but the scenario or another input has " + Numbers.plain(settings.sampleRate()));
            }
        }
        if (settings.channel().stream().clockOffset() != 0
                && (inputs.stream().anyMatch(IqInput::asksForSamples)
                        || outputs.stream().anyMatch(IqOutput::answersRequests))) {
            throw new InputException(
                    ForeignStream.CLOCK_OFFSET
                            + " changes the number of samples, which peers in lock-step on zmq-req or zmq-rep count as their one clock");
        }
        if (realtime && Double.isNaN(settings.sampleRate())) {
            throw new InputException("--realtime needs " + Waveforms.SAMPLE_RATE);
        }
        return settings;
    }

    public boolean hasIntegers() {
        return outputs.stream().anyMatch(IqOutput::hasIntegers);
    }

    /** Refuses an output that is an input, another output, or one of some other files. */
    public void protect(Stream<Path> others) {
        Set<String> taken = Stream.concat(others, inputs.stream().flatMap(input -> input.files().stream()))
                .map(FileIdentity::ofTarget)
                .collect(Collectors.toCollection(HashSet::new));
        for (IqOutput output : outputs) {
            for (Path file : output.files()) {
                String identity = FileIdentity.ofTarget(file);
                if (!identity.isEmpty() && !taken.add(identity)) {
                    throw new InputException("the output " + output
                            + " is also an input, another output or the scenario; nothing was written");
                }
            }
        }
        if (Stream.of(inputs, outputs)
                .anyMatch(side ->
                        side.stream().filter(end -> end.toString().equals("-")).count() > 1)) {
            throw new InputException("only one antenna can use the standard input, and one the standard output");
        }
    }

    /** The samples that each queue holds. One that asks takes a whole reply of srsRAN, unless there are very many. */
    int capacity(boolean isSocket, boolean asks, Setup settings) {
        return isSocket
                ? Math.min(
                        asks ? LONGEST_SRSRAN_REPLY : 1 << 20,
                        (1 << 23)
                                / (settings.channel().txAntennas()
                                        + settings.channel().rxAntennas()))
                : 1 << 16;
    }
}
