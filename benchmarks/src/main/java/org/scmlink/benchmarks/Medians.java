package org.scmlink.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Collects each figure over the rounds of a section, and prints its median and range. */
final class Medians {
    private final Map<String, List<Double>> rounds = new LinkedHashMap<>();

    void add(String name, double value) {
        rounds.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
    }

    void print() {
        rounds.forEach((name, values) -> {
            Collections.sort(values);
            double median = (values.get(values.size() / 2) + values.get((values.size() - 1) / 2)) / 2;
            System.out.printf(
                    Locale.ROOT,
                    "%-68s %9.3f   (%.3f to %.3f)%n",
                    name,
                    median,
                    values.get(0),
                    values.get(values.size() - 1));
        });
    }
}
