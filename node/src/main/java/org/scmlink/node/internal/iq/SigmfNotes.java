package org.scmlink.node.internal.iq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.scmlink.internal.text.Numbers;

/** Carries what SigMF inputs say of their samples over to an output: frequency, time and annotations. */
final class SigmfNotes {
    private static final String START = "core:sample_start";
    private static final String COUNT = "core:sample_count";
    private static final String EXTENSIONS = "core:extensions";

    private SigmfNotes() {}

    /** The output's own metadata, with the captures of the first input and the annotations of all, as far as its samples go. */
    static ObjectNode merge(ObjectNode own, List<JsonNode> inputs, long samples) {
        ObjectNode merged = own.deepCopy();
        if (inputs.isEmpty()) {
            return merged;
        }
        ObjectNode global = merged.withObjectProperty("global");
        long offset = inputs.get(0).path("global").path("core:offset").asLong();
        if (offset > 0) {
            global.put("core:offset", offset);
        }
        Set<String> declared = new HashSet<>(global.path(EXTENSIONS).findValuesAsText("name"));
        inputs.stream()
                .flatMap(input -> objects(input.path("global").path(EXTENSIONS)))
                .filter(extension -> declared.add(extension.path("name").asText()))
                .forEach(global.withArrayProperty(EXTENSIONS)::add);
        Set<Long> starts = new HashSet<>();
        List<ObjectNode> captures = sorted(objects(inputs.get(0).path("captures")), offset)
                .filter(capture -> capture.path(START).asLong() - offset < Math.max(1, samples)
                        && starts.add(capture.path(START).asLong()))
                .toList();
        captures.forEach(capture -> capture.remove("core:header_bytes"));
        if (!captures.isEmpty()) {
            merged.putArray("captures").addAll(captures);
        }
        ArrayNode annotations = merged.putArray("annotations");
        sorted(inputs.stream().flatMap(input -> objects(input.path("annotations"))), offset)
                .distinct()
                .forEach(note -> {
                    long room = samples - Math.max(0, note.path(START).asLong() - offset);
                    if (room > 0) {
                        annotations.add(note.path(COUNT).asLong() > room ? note.put(COUNT, room) : note);
                    }
                });
        return merged;
    }

    /** SigMF requires each to have a start, which older recorders left out where it is the first sample. */
    private static Stream<ObjectNode> sorted(Stream<ObjectNode> segments, long firstSample) {
        return segments.map(SigmfNotes::typed)
                .map(segment -> segment.put(START, segment.path(START).asLong(firstSample)))
                .sorted(Comparator.comparingLong(segment -> segment.path(START).asLong()));
    }

    /** Some programs write numbers as text, or null for what they do not know. */
    private static ObjectNode typed(ObjectNode segment) {
        segment.removeNulls();
        for (String name : List.of(COUNT, "core:frequency", "core:freq_lower_edge", "core:freq_upper_edge")) {
            if (segment.path(name).isTextual()) {
                Numbers.decimal(segment.path(name).asText()).ifPresent(number -> segment.put(name, number));
            }
        }
        return segment;
    }

    private static Stream<ObjectNode> objects(JsonNode list) {
        return list.valueStream().filter(JsonNode::isObject).map(item -> (ObjectNode) item.deepCopy());
    }
}
