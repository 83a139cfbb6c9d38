package org.scmlink.internal.code;

import java.util.function.IntFunction;
import org.scmlink.internal.key.Recipe;

/** The payload is the label bits. */
public record Uncoded() implements Code {
    static final Recipe<IntFunction<Code>> KIND = Recipe.of("none", values -> labelBits -> new Uncoded());

    @Override
    public <T> T match(Cases<T> cases) {
        return cases.uncoded();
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
