package org.scmlink.node.internal.iq;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.internal.text.Json;

class SigmfNotesTest {
    /** SigMF requires the start of every capture and annotation, and that they are sorted by it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {'captures': [{'core:frequency': 1}], 'annotations': [{'core:label': 'a'}]} | 0 0
        {'global': {'core:offset': 7}, 'captures': [{'core:sample_start': null}]}   | 7
        {'captures': [{'core:sample_start': '9'}, {'core:sample_start': 0.0}]}      | 0 9
        {'captures': [{'core:frequency': 1}, {'core:frequency': 2}]}                | 0
        """)
    void everyCaptureAndAnnotationGetsAStart(String input, String starts) {
        JsonNode merged =
                SigmfNotes.merge(Json.object(), List.of(Json.read(input.replace('\'', '"'), JsonNode.class)), 100);
        assertThat(merged.findValues("core:sample_start"))
                .map(JsonNode::toString)
                .containsExactly(starts.split(" "));
        assertThat(merged.path("captures").size() + merged.path("annotations").size())
                .isEqualTo(starts.split(" ").length);
    }

    @Test
    void aFrequencyAsTextBecomesANumberAndNullIsLeftOut() {
        JsonNode input = Json.read(
                "{'captures': [{'core:frequency': '9.15e8', 'core:datetime': null}]}".replace('\'', '"'),
                JsonNode.class);
        JsonNode capture = SigmfNotes.merge(Json.object(), List.of(input), 100).at("/captures/0");
        assertThat(capture.path("core:frequency").doubleValue()).isEqualTo(915e6);
        assertThat(capture.has("core:datetime")).isFalse();
    }
}
