package org.scmlink.channel.internal.paths;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Interferers;
import org.scmlink.channel.internal.signal.ChannelKernels;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.stages.NoiseStage;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.random.TileWindow;
import org.scmlink.internal.tile.FadingBlocks;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.internal.waveform.Modem;
import org.scmlink.internal.waveform.Waveform;

/**
 * Adds the interferers to what arrives. They keep the link's symbol timing, so on OFDM each has one gain g on each subcarrier. Not
 * thread-safe.
 */
public final class InterfererPaths {
    /** Their streams start this many symbols early, so that the link's first samples have a past too. */
    private static final long HEAD_START = 1 << 20;

    private final Kernel kernel;
    private final ChannelKernels kernels;
    private final Waveform waveform;
    private final int rx;
    private final long csiUses;
    private final List<Source> sources;
    private final int leadIn;
    private final int leadUses;
    private final float[] earlier;
    private final float[] tile = Tiles.allocate(1, TILE);
    private final Signal signal = new Signal();
    private double power;
    private double inputPower = 1;
    private int capacity;
    private @Nullable Modem modem;
    private float[] whole = {};
    private float[] sent = {};
    private float[] arriving = {};

    private record Source(Paths paths, TileWindow symbols, NoiseStage silence) {}

    public InterfererPaths(ChannelSettings channel, Kernel kernel, Purpose stream) {
        this.kernel = kernel;
        kernels = ChannelKernels.of(kernel);
        waveform = channel.waveform();
        rx = channel.rxAntennas();
        csiUses = channel.csiUses();
        power = channel.interferencePower();
        sources = IntStream.range(0, channel.interferers().count())
                .mapToObj(number -> Interferers.channel(channel, number))
                .map(own -> new Source(
                        Paths.of(own, kernel),
                        new TileWindow(TileSource.gaussian(new Sampler(own.seed(), stream, kernel), 1, 1), 1),
                        new NoiseStage(own, kernel, stream)))
                .toList();
        leadIn = sources.isEmpty() ? 0 : Paths.leadIn(sources.get(0).paths.channel);
        leadUses = (leadIn + waveform.samplesPerSymbol() - 1) / waveform.samplesPerSymbol() * waveform.usesPerSymbol();
        earlier = Tiles.allocate(1, leadIn);
    }

    /** Takes a new SIR. */
    public void follow(ChannelSettings levels) {
        power = levels.interferencePower();
    }

    /** See {@link Stage#expectPower}. */
    public void expectPower(double factor) {
        inputPower = factor;
    }

    private float amplitude() {
        return (float) Math.sqrt(power * inputPower / sources.size());
    }

    /** {@code received} holds the samples of so many uses. */
    public void add(long firstUse, int uses, Signal received) {
        for (int number = 0; number < sources.size(); number++) {
            Source source = sources.get(number);
            send(source, firstUse, uses, received.count);
            signal.set(received.first, received.count, 1, sent);
            source.paths.propagate(firstUse, signal, earlier, source.silence, arriving, null);
            kernels.add(arriving, Tiles.at(0), received.samples, Tiles.at(0), received.end() - Tiles.at(0));
        }
    }

    private void send(Source source, long firstUse, int uses, int samples) {
        if (modem == null || capacity < uses) {
            capacity = uses;
            modem = waveform.modem(1, leadUses + uses, kernel);
            whole = Tiles.allocate(1, (int) waveform.samples((long) leadUses + uses));
            sent = Tiles.allocate(1, samples);
            arriving = Tiles.allocate(rx, samples);
        }
        float[] symbols = modem.usesOf(whole);
        long first = firstUse - leadUses + HEAD_START * waveform.usesPerSymbol();
        for (int start = 0; start < leadUses + uses; start += TILE) {
            source.symbols.read(first + start, Math.min(TILE, leadUses + uses - start), tile, Tiles.at(0));
            Tiles.scale(amplitude(), tile, Tiles.at(0), Tiles.STREAM);
            System.arraycopy(tile, Tiles.at(0), symbols, Tiles.position(1, 0, start), Tiles.STREAM);
        }
        modem.modulate(leadUses + uses, whole);
        int past = (int) waveform.samples(leadUses);
        Tiles.copy(whole, past - leadIn, earlier, 0, 1, leadIn);
        Tiles.copy(whole, past, sent, 0, 1, samples);
    }

    /**
     * After {@link #add}, writes each interferer's g times its amplitude, wherever the given estimate has a matrix. They lie block by
     * block, and within one interferer by interferer, as the real and imaginary part at each antenna.
     */
    public void describe(long firstUse, int uses, float[] out) {
        float amplitude = amplitude();
        for (int number = 0; number < sources.size(); number++) {
            Paths paths = sources.get(number).paths;
            paths.foresee(firstUse, uses, arriving);
            long ownUses = paths.channel.csiUses();
            for (int block = 0, blocks = FadingBlocks.count(csiUses, firstUse, uses); block < blocks; block++) {
                // An oscillator gives the link a matrix for each use, while g still holds for a fading block.
                int from = Tiles.position(
                        rx, 0, ownUses == csiUses ? block : FadingBlocks.count(ownUses, firstUse, block + 1) - 1);
                for (int row = 0, to = 2 * rx * (block * sources.size() + number); row < 2 * rx; row++) {
                    out[to + row] = amplitude * arriving[from + row * TILE];
                }
            }
        }
    }
}
