package org.example;

import java.util.Random;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.analysis.Simulation;
import org.scmlink.channel.FadingChannel;
import org.scmlink.receiver.Detector;
import org.scmlink.transmitter.Mapper;

/** Sends random labels through the three stages, and compares with a ready-made simulation. */
public final class MapFadeDetect {
    private MapFadeDetect() {}

    public static void main(String[] arguments) {
        Scenario scenario = Scenario.builtIn().with("channel.snr_db=15");
        int uses = 100_000;
        int[] labels = new Random(1).ints(uses, 0, 1 << scenario.bitsPerUse()).toArray();

        SampleBlock sent = new SampleBlock(scenario.txAntennas(), uses);
        SampleBlock received = new SampleBlock(scenario.rxAntennas(), uses);
        SampleBlock csi = new SampleBlock(scenario.txAntennas() * scenario.rxAntennas(), uses);
        int[] decided = new int[uses];
        new Mapper(scenario, Kernel.AUTO).map(labels, sent);
        new FadingChannel(scenario, Kernel.AUTO).apply(0, sent, received, csi);
        new Detector(scenario, Kernel.AUTO).detect(0, received, csi, decided);

        double errors = 0;
        for (int use = 0; use < uses; use++) {
            errors += Integer.bitCount(labels[use] ^ decided[use]);
        }
        System.out.printf("by hand:    BER %.4f%n", errors / uses / scenario.bitsPerUse());
        System.out.printf(
                "simulation: BER %.4f%n",
                Simulation.run(scenario, 1_000_000, Kernel.AUTO).ber());
    }
}
