package org.scmlink.internal.arrays;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** What a file holds under one name. Numbers are read only once they are chosen. */
sealed interface Variable {
    /** What holds no numbers, such as text. */
    Variable OTHER = new Fields(Map.of());

    /** The arrays within, by what follows this variable's name. {@code everyCell} also lists those of cells that stack. */
    Map<String, Array> arrays(boolean everyCell);

    /** Reads an array's numbers. */
    interface Loader {
        Tensor load() throws IOException;
    }

    /** An array of numbers. */
    record Array(List<Integer> shape, Loader loader) implements Variable {
        @Override
        public Map<String, Array> arrays(boolean everyCell) {
            return shape.contains(0) ? Map.of() : Map.of("", this);
        }
    }

    /** A struct, or an HDF5 group. */
    record Fields(Map<String, Variable> fields) implements Variable {
        @Override
        public Map<String, Array> arrays(boolean everyCell) {
            Map<String, Array> arrays = new LinkedHashMap<>();
            fields.forEach((name, field) ->
                    field.arrays(everyCell).forEach((rest, array) -> arrays.put("." + name + rest, array)));
            return arrays;
        }
    }

    /** MATLAB's cell array or array of structs. Arrays that all its cells have in one shape stack along further axes. */
    record Cells(List<Integer> shape, List<Variable> cells) implements Variable {
        @Override
        public Map<String, Array> arrays(boolean everyCell) {
            List<Map<String, Array>> contents =
                    cells.stream().map(cell -> cell.arrays(everyCell)).toList();
            Map<String, Array> arrays = new LinkedHashMap<>();
            for (String rest : contents.stream()
                    .flatMap(content -> content.keySet().stream())
                    .distinct()
                    .toList()) {
                List<Array> layers = contents.stream()
                        .flatMap(content -> Stream.ofNullable(content.get(rest)))
                        .toList();
                boolean stacks = layers.size() == cells.size()
                        && layers.stream().map(Array::shape).distinct().count() == 1;
                if (stacks) {
                    arrays.put(rest, stacked(layers));
                }
                for (int cell = 0; (everyCell || !stacks) && cell < cells.size(); cell++) {
                    Array own = contents.get(cell).get(rest);
                    if (own != null) {
                        arrays.put("{" + (cell + 1) + "}" + rest, own);
                    }
                }
            }
            return arrays;
        }

        private Array stacked(List<Array> layers) {
            List<Integer> whole = Stream.concat(
                            layers.get(0).shape.stream(), shape.stream().filter(size -> size > 1))
                    .toList();
            return new Array(whole, () -> {
                int size = Tensor.size(layers.get(0).shape);
                List<Tensor> loaded = new ArrayList<>();
                for (Array layer : layers) {
                    loaded.add(layer.loader.load());
                }
                // MATLAB stores a cell as real if its imaginary parts are all zero.
                IntToDoubleFunction im = index -> {
                    IntToDoubleFunction own = loaded.get(index / size).im();
                    return own == null ? 0 : own.applyAsDouble(index % size);
                };
                return new Tensor(
                        whole,
                        true,
                        index -> loaded.get(index / size).re().applyAsDouble(index % size),
                        loaded.stream().anyMatch(layer -> layer.im() != null) ? im : null,
                        loaded.stream().map(Tensor::type).distinct().count() == 1
                                ? loaded.get(0).type()
                                : null);
            });
        }
    }
}
