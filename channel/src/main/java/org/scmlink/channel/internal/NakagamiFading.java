package org.scmlink.channel.internal;

import static org.scmlink.internal.signal.Tiles.TILE;

import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.signal.Tiles;

/** Independent Nakagami-m entries: {@code sqrt(A) + j sqrt(B)} as in the paper, or the envelope at a uniform phase. */
final class NakagamiFading implements TileSource {
    private final Sampler sampler;
    private final double m;
    private final boolean uniformPhase;
    private final int streams;
    private final float[] powers;

    NakagamiFading(Sampler sampler, double m, boolean uniformPhase, int streams) {
        this.sampler = sampler;
        this.m = m;
        this.uniformPhase = uniformPhase;
        this.streams = streams;
        powers = Sampler.gammaBuffer(streams * Tiles.STREAM);
    }

    @Override
    public void generate(long tile, float[] out, int offset) {
        sampler.seek(tile);
        if (uniformPhase) {
            sampler.gamma(m, powers, streams * TILE);
            sampler.withUniformPhase(powers, (float) (1 / m), out, offset, streams);
        } else {
            sampler.gamma(m / 2, powers, streams * Tiles.STREAM);
            sampler.root(powers, (float) (1 / m), out, offset, streams * Tiles.STREAM);
        }
    }
}
