package org.scmlink.receiver.internal.detector;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Stacking;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Kind;
import org.scmlink.internal.key.Values;

/**
 * A detector that a scenario can name. It declares what it can do, and a link that needs more is refused.
 *
 * <p>A detector decides single uses. A label of several reaches it as one use of a larger link; see {@link Stacking}.
 *
 * @param reader reads its keys, once the scheme is known
 */
public record DetectorKind(
        String name,
        List<Key> keys,
        Set<Ability> abilities,
        Obstacle obstacle,
        BiFunction<Values, Alphabet, Detection> reader)
        implements Kind {
    /** What not every detector can do. */
    public enum Ability {
        /** It writes {@link Decisions#llrs}, which FEC needs. */
        LLRS,
        /** Its LLRs come from so few labels that they misjudge the channel's quality. */
        COARSE_LLRS,
        /** It decides the uses of a label one by one where they separate, so the size of the alphabet is no obstacle there. */
        SEPARATES,
        /** It counts {@link Decisions#searchesCut}. */
        TREE_SEARCH,
        /** It decides labels that do not fit an int, as a symbol for each antenna. */
        LONG_LABELS
    }

    /** A detector's own limits. */
    public interface Obstacle {
        /** Why it cannot decide such a link, to follow its name. */
        Optional<String> of(Alphabet alphabet, int rxAntennas);
    }

    public static DetectorKind of(String name, BiFunction<Values, Alphabet, Detection> reader, Key... keys) {
        return new DetectorKind(name, List.of(keys), Set.of(), (alphabet, rxAntennas) -> Optional.empty(), reader);
    }

    public DetectorKind with(Ability... able) {
        return new DetectorKind(name, keys, Set.of(able), obstacle, reader);
    }

    public DetectorKind unless(Obstacle limits) {
        return new DetectorKind(name, keys, abilities, limits, reader);
    }

    /** Why it cannot serve a link, to follow its name. */
    public Optional<String> refusal(Alphabet alphabet, int rxAntennas, boolean needsLlrs) {
        Optional<Stacking> stacking = alphabet.stacking();
        boolean separates = abilities.contains(Ability.SEPARATES)
                && stacking.filter(Stacking::isAlwaysSeparable).isPresent();
        return obstacle.of(stacking.map(Stacking::flat).orElse(alphabet), rxAntennas * alphabet.usesPerLabel())
                .filter(unused -> !separates)
                .or(() -> lacks(
                        Ability.LLRS,
                        needsLlrs,
                        "gives no LLRs, which FEC needs; use another detector, or link.fec=none"))
                .or(() -> lacks(
                        Ability.LONG_LABELS,
                        alphabet.intsPerLabel() > 1,
                        "takes labels of at most " + Alphabet.MAX_LABEL_BITS + " bits, not " + alphabet.bits()));
    }

    private Optional<String> lacks(Ability ability, boolean needed, String reason) {
        return needed && !abilities.contains(ability) ? Optional.of(reason) : Optional.empty();
    }

    @Override
    public String toString() {
        return name;
    }
}
