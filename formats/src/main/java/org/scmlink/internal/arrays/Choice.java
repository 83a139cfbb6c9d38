package org.scmlink.internal.arrays;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;

/**
 * Which of a file's arrays is wanted.
 *
 * @param name such as {@code H}, {@code data.H}, {@code /run/H} or <code>H{2}</code>; empty to take the only one that fits
 * @param setting what messages tell the user to set
 * @param fits whether an array of some shape could be the one
 * @param taken the name of an array that is known to be something else; empty for none
 */
public record Choice(String name, String setting, Predicate<List<Integer>> fits, String taken) {
    public Choice(String name, String setting, Predicate<List<Integer>> fits) {
        this(name, setting, fits, "");
    }

    private static String spelt(String name) {
        return name.replaceFirst("^/", "").replaceAll("\\((\\d+)\\)", "{$1}").replace('/', '.');
    }

    private static final int MOST_LISTED = 20;

    /** Whether a variable at the top of a file may hold the array. */
    boolean mayLieIn(String variable) {
        return name.isEmpty() || name.replaceAll("^/|\\b[./({].*", "").equals(variable);
    }

    Tensor from(Map<String, Variable> variables) throws IOException {
        String wanted = spelt(name);
        Map<String, Variable.Array> arrays = new LinkedHashMap<>();
        variables.forEach((top, variable) ->
                variable.arrays(wanted.contains("{")).forEach((rest, array) -> arrays.put(top + rest, array)));
        arrays.remove(spelt(taken));
        Variable.Array chosen =
                name.isEmpty() ? onlyCandidate(arrays, variables) : arrays.getOrDefault(name, arrays.get(wanted));
        if (chosen == null) {
            throw new InputException(
                    arrays.isEmpty() && name.isEmpty()
                            ? "it holds no array of numbers"
                            : (name.isEmpty() ? "" : "it has no array " + name + "; ") + "set " + setting
                                    + " to one of "
                                    + arrays.entrySet().stream()
                                            .limit(MOST_LISTED)
                                            .map(entry -> entry.getKey() + "="
                                                    + entry.getValue().shape())
                                            .collect(Collectors.joining(
                                                    ", ", "{", arrays.size() > MOST_LISTED ? ", ...}" : "}")));
        }
        Tensor.size(chosen.shape());
        return chosen.loader().load();
    }

    /** Single numbers are taken for notes, and so are structs and cells beside one plain array that fits. */
    private Variable.@Nullable Array onlyCandidate(
            Map<String, Variable.Array> arrays, Map<String, Variable> variables) {
        List<Variable.Array> large = arrays.values().stream()
                .filter(array -> array.shape().stream().anyMatch(size -> size > 1))
                .toList();
        List<Variable.Array> fitting =
                large.stream().filter(array -> fits.test(array.shape())).toList();
        return Stream.of(
                        List.copyOf(arrays.values()),
                        large,
                        fitting,
                        fitting.stream().filter(variables::containsValue).toList())
                .filter(candidates -> candidates.size() == 1)
                .map(candidates -> candidates.get(0))
                .findFirst()
                .orElse(null);
    }
}
