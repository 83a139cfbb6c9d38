package org.scmlink.node.internal.transmitter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.result.Outcome;
import org.scmlink.link.internal.result.TransportBlocks;
import org.scmlink.link.internal.scenario.Caveats;
import org.scmlink.link.internal.scenario.Description;
import org.scmlink.link.internal.scenario.ScheduledParts;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.node.internal.payload.Delivery;
import org.scmlink.node.internal.payload.PayloadFormat;
import org.scmlink.node.internal.payload.Sources;
import org.scmlink.node.internal.reception.ReceiverLane;
import org.scmlink.node.internal.reception.Reception;
import org.scmlink.node.internal.runtime.Clock;
import org.scmlink.node.internal.runtime.Endpoint;
import org.scmlink.node.internal.runtime.Hello;
import org.scmlink.node.internal.runtime.NodeHost;
import org.scmlink.node.internal.runtime.NodeOptions;
import org.scmlink.node.internal.runtime.Revision;
import org.scmlink.node.internal.runtime.Role;
import org.scmlink.node.internal.runtime.Timeline;
import org.scmlink.node.internal.wire.FrameCodec;
import org.scmlink.node.internal.wire.MessageType;

/** Random links with retransmission, from a file through the nodes' own parts and the wire's encoding to a file. */
class AnyLinkTest {
    private static final List<List<String>> CHOICES = List.of(
            List.of(
                    "scheme.type=sm",
                    "scheme.type=sm receiver.detector=suboptimal receiver.candidates=1",
                    "scheme.type=qsm",
                    "scheme.type=alamouti",
                    "scheme.type=sm scheme.uses_per_label=2",
                    "scheme.type=vblast receiver.detector=mmse",
                    "scheme.type=vblast receiver.detector=zf",
                    "scheme.type=vblast receiver.detector=sphere",
                    "scheme.type=vblast receiver.detector=k-best receiver.candidates=1"),
            List.of("scheme.modulation=qpsk", "scheme.modulation=16qam"),
            List.of(
                    "link.pilot_uses=2 link.pilot_period=16 channel.coherence_uses=16",
                    "link.waveform=ofdm link.subcarriers=16 link.pilot_uses=16 link.pilot_period=64 channel.coherence_uses=64 link.sample_rate_hz=5e5 channel.profile=etu"),
            List.of("receiver.csi=given", "receiver.csi=ls", "receiver.csi=lmmse"),
            List.of(
                    "channel.gain_db=0",
                    "channel.adc_bits=3",
                    "channel.adc_bits=5 channel.gain_db=6",
                    "channel.amplifier_backoff_db=2",
                    "channel.iq_gain_db=2 channel.iq_phase_deg=10",
                    "channel.amplifier_backoff_db=5 channel.adc_bits=4 channel.iq_phase_deg=5"),
            List.of(
                    "link.harq=chase",
                    "link.harq=incremental",
                    "link.harq=incremental link.adapt=true",
                    "link.adapt=true"));

    @AutoClose
    private final NodeHost host = NodeHost.open(Endpoint.parse("0"), Role.TRANSMITTER, Clock.SYSTEM);

    @TempDir
    Path folder;

    private static Settings draw(Random random) {
        return Settings.parse(
                        "scheme: {tx_antennas: 2, type: sm}\nchannel: {rx_antennas: 2, fading: rayleigh}\nlink: {fec: ldpc, info_bits: 500, frame_uses: 512}\nseed: "
                                + random.nextInt())
                .with(CHOICES.stream()
                        .flatMap(choices -> Stream.of(
                                choices.get(random.nextInt(choices.size())).split(" ")))
                        .toArray(String[]::new));
    }

    private record Run(Outcome ending, TransportBlocks blocks) {}

    /** Each frame goes all the way as soon as it is made. */
    private Run carry(Settings settings, String source, String sink, PayloadFormat format, long uses) throws Exception {
        NodeOptions options = NodeOptions.of(settings, Kernel.VECTOR, 1, host, 1, notice -> {});
        Window window = new Window(Revision.first(settings));
        Framer framer = new UntimedFramer(new Framer.Parts(
                settings.format(),
                Sources.open(source, format, false, options),
                new Limits(uses, Double.NaN, 0),
                window,
                new Timeline(settings, notice -> {}),
                Clock.SYSTEM,
                notice -> {}));
        Reception reception = new Reception(
                settings,
                Kernel.VECTOR,
                new Delivery(
                        new Delivery.Order(sink, format, false), options.token(), options.peerTimeout(), notice -> {}),
                Clock.SYSTEM,
                true,
                nanos -> {});
        reception.open(new Hello.Cargo(false, false, false), "", new Counts());
        ReceiverLane lane = reception.newLane();
        ReceiverLane.Received result = new ReceiverLane.Received(settings.format());
        ScheduledParts<FrameChannel> channel =
                new ScheduledParts<>(settings, now -> new FrameChannel(now, Kernel.VECTOR));
        Frame faded = Frame.received(settings.format());
        Frame arrived = Frame.received(settings.format());
        Sender sender =
                new Sender(Revision.first(settings), Kernel.VECTOR, window, framer::status, (header, revision) -> {});
        sender.resume(
                new Sender.Line() {
                    @Override
                    public boolean isReady() {
                        return true;
                    }

                    @Override
                    public void send(Frame frame) {
                        channel.at(frame.header.firstUse).process(frame, faded);
                        ByteBuf wire = Unpooled.buffer();
                        FrameCodec.received(settings.format()).encode(faded, wire);
                        FrameCodec.received(settings.format()).decode(wire, arrived);
                        lane.work(arrived, window.slot(frame.header.index).revision, result);
                        Uncheck.run(() -> reception.take(arrived.header, result));
                        framer.reports.put(reception.reportOf(frame.header.index));
                    }

                    @Override
                    public void send(MessageType type, Record fields) {}
                },
                0);
        framer.run(() -> {
            sender.pump();
            window.acknowledge(
                    reception.delivered().get(Count.FRAMES),
                    reception.delivered().blocks().releasedBytes());
        });
        reception.close();
        return new Run(
                framer.status().ending(),
                reception.report(true, 0, 0, null).toResult().link().blocks());
    }

    private void assertWholeOrSaidSo(Settings settings, byte[] content, PayloadFormat format) throws Exception {
        Path in = Files.write(folder.resolve("in"), content);
        Run run = carry(settings, in.toString(), folder.resolve("out").toString(), format, Limits.UNLIMITED);
        byte[] out = Files.readAllBytes(folder.resolve("out"));
        assertThat(out)
                .as(settings.toJson())
                .isEqualTo(Arrays.copyOf(content, run.ending.exitCode() == 0 ? content.length : out.length));
    }

    @Test
    @Tag("system")
    void aStreamArrivesWholeOrTheExitCodeSaysThatItDidNot() throws Exception {
        Random random = new Random(1);
        for (int link = 0; link < 40; link++) {
            byte[] content = new byte[1 + random.nextInt(2000)];
            if (link % 4 > 0) {
                random.nextBytes(content);
            }
            String outage =
                    "schedule=[{at_use: 600, set: {channel.gain_db: -inf}}, {at_use: 12000, set: {channel.gain_db: 0}}]";
            assertWholeOrSaidSo(
                    draw(random).with("channel.snr_db=" + (15 + random.nextInt(30)), outage),
                    content,
                    PayloadFormat.BYTES);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 471, 473, 1001})
    void bitsThatFillNoByteArrive(int bits) throws Exception {
        assertWholeOrSaidSo(
                draw(new Random(bits)), "101".repeat(bits).substring(0, bits).getBytes(UTF_8), PayloadFormat.TEXT);
    }

    @Test
    @Tag("system")
    void goodputDoesNotFallAsTheSnrRises() throws Exception {
        assertRisingGoodput(3, 100);
    }

    @Test
    @Tag("system")
    void goodputDoesNotFallInLongerRunsOfManyMoreLinks() throws Exception {
        assertRisingGoodput(40, 400);
    }

    /** The runs share their fading and noise, so only the outer loop's own wander parts them, by a few hundredths. */
    private void assertRisingGoodput(int links, int frames) throws Exception {
        Random random = new Random(2);

        for (int link = 0; link < links; link++) {
            Settings settings = draw(random);
            if (Caveats.of(settings).stream()
                    .anyMatch(caveat -> caveat.contains("adaptation judges the channel badly"))) {
                // One candidate gives every LLR the same size, so the reports say nothing, and the user is warned of
                // that.
                continue;
            }
            double best = 0;
            for (int snrDb : new int[] {10, 20, 30, 60}) {
                double goodput = carry(
                                settings.with("channel.snr_db=" + snrDb),
                                "prbs",
                                Delivery.NO_SINK,
                                PayloadFormat.BYTES,
                                (long) frames * settings.frameUses())
                        .blocks
                        .goodputBitsPerUse();
                assertThat(goodput)
                        .as("at %s dB: %s", snrDb, Description.of(settings))
                        .isGreaterThanOrEqualTo(0.93 * best);
                best = Math.max(best, goodput);
            }
        }
    }
}
