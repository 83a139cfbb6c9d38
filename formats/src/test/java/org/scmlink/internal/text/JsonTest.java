package org.scmlink.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.InputException;

class JsonTest {
    enum Colour {
        RED
    }

    record Inner(double snrDb, long ebn0Count) {}

    record Outer(
            @JsonUnwrapped Inner inner,
            Colour colour,
            List<Inner> more,
            Map<String, @Nullable Object> free,
            @Nullable String note,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double rare,

            @JsonRawValue String raw) {}

    private static final String TEXT =
            "{\"snr_db\":\"inf\",\"ebn0_count\":9007199254740993,\"colour\":\"RED\",\"more\":[{\"snr_db\":null,\"ebn0_count\":1}],\"free\":{\"a\":[1,2.0E-7,\"\\u00E9\",true]},\"note\":null,\"raw\":{\"b\":1}}";

    @Test
    void aRecordIsWrittenInSnakeCaseAndReadBack() {
        Outer outer = new Outer(
                new Inner(Double.POSITIVE_INFINITY, 9007199254740993L),
                Colour.RED,
                List.of(new Inner(Double.NaN, 1)),
                Map.of("a", List.of(1, 2e-7, "\u00e9", true)),
                null,
                null,
                "{\"b\":1}");
        assertThat(Json.write(outer)).isEqualTo(TEXT);
        assertThat(Json.read(TEXT, Outer.class)).isEqualTo(outer);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "RED"            | "BLUE"              | colour
        "RED"            | null                | colour
        "colour":"RED",  | ''                  | colour is missing
        9007199254740993 | "many"              | ebn0_count
        "more":[         | "more":[7,          | more
        "note":null      | "note":1,"note":2   | Duplicate
        {"b":1}}         | {"b":1}} {}         | more follows
        {"b":1}}         | [                   | end-of-input
        """)
    void whatDoesNotFitIsNamed(String right, String wrong, String message) {
        assertThatThrownBy(() -> Json.read(TEXT.replace(right, wrong), Outer.class))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("not valid JSON", message);
    }
}
