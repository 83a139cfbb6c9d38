package org.scmlink.internal.code;

import java.util.function.IntFunction;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.tile.Labels;

/** The payload is the label bits. */
public record Uncoded() implements PlainCode {
    static final Recipe<IntFunction<Code>> KIND = Recipe.of("none", values -> labelBits -> new Uncoded());

    @Override
    public void encode(byte[] bits, int payloadBits) {}

    @Override
    public void decode(byte[] hard, float[] llrs, int payloadBits, byte[] payload) {
        System.arraycopy(hard, 0, payload, 0, Labels.bytes(payloadBits));
    }

    @Override
    public double rate() {
        return 1;
    }

    @Override
    public int codedBits(int informationBits) {
        return informationBits;
    }

    @Override
    public int informationBits(int codedBits) {
        return codedBits;
    }

    @Override
    public int wordBits(int informationBits) {
        return 0;
    }

    @Override
    public String toString() {
        return "no FEC";
    }
}
