package org.scmlink.node.internal.runtime;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import org.scmlink.link.internal.frame.FrameHeader;

/** What has passed through a node in this process. One thread counts; any may read. */
public final class Traffic {
    private final AtomicLong uses = new AtomicLong();
    private final AtomicLong frames = new AtomicLong();
    private final AtomicLong payloadBytes = new AtomicLong();
    private final AtomicLong packets = new AtomicLong();
    private final DoubleAdder signalToNoise = new DoubleAdder();
    private final RecentRatio throughput;
    private final RecentRatio receivedSnr;

    Traffic(Node node) {
        throughput = node.recent(payloadBytes::get, () -> node.clock.nanos() * 1e-9);
        receivedSnr = node.recent(signalToNoise::sum, frames::get);
        node.metrics.add(Metric.CHANNEL_USES, uses::get);
        node.metrics.add(Metric.FRAMES, frames::get);
        node.metrics.add(Metric.PAYLOAD_BYTES, payloadBytes::get);
        node.metrics.add(Metric.PACKETS, packets::get);
        node.metrics.add(Metric.THROUGHPUT, this::bytesPerSecond);
        if (node.role != Role.TRANSMITTER) {
            node.metrics.add(
                    Metric.RECEIVED_SNR,
                    () -> node.revision().setup().channel().noiseVariance() == 0
                            ? Double.POSITIVE_INFINITY
                            : receivedSnrDb());
        }
    }

    public void count(FrameHeader header, double noiseVariance) {
        countFrame(header, noiseVariance);
        if (header.transmission == 0) {
            countPayload(header.userBytes(), header.packets);
        }
    }

    public void countPayload(long bytes, long packetCount) {
        payloadBytes.addAndGet(bytes);
        packets.addAndGet(packetCount);
    }

    public void countFrame(FrameHeader header, double noiseVariance) {
        uses.addAndGet(header.uses);
        frames.incrementAndGet();

        // The cap keeps one huge term from swallowing the precision of all later ones.
        signalToNoise.add(noiseVariance == 0 ? 0 : Math.min(1e12, header.signalPower / noiseVariance));
    }

    public double bytesPerSecond() {
        return throughput.getAsDouble();
    }

    public double receivedSnrDb() {
        return 10 * Math.log10(receivedSnr.getAsDouble());
    }
}
