package io.fleetmend.core.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestNameTest {
    private static final List<String> NAMES = List.of("spares", "shape", "scale", "esc", "replaceMinutes", "모터");

    @ParameterizedTest
    @CsvSource({
        "spare, spares",
        "sapres, spares",
        "ESC, esc",
        "ecs, esc",
        "' shape ', shape",
        "replace_mins, replaceMinutes",
        "모타, 모터"
    })
    void findsTheNameBehindASlip(String typed, String meant) {
        assertThat(NearestName.of(typed, NAMES)).contains(meant);
    }

    @Test
    void listsTheValidNamesWhenNoneIsClose() {
        assertThat(NearestName.hint("propeller", List.of("motor", "arm"))).isEqualTo("use one of \"arm\", \"motor\"");
        assertThat(NearestName.hint("", List.of())).contains("none is defined");
    }

    @Test
    void theOrderOfTheNamesDoesNotDecideATie() {
        assertThat(NearestName.of("d3", List.of("d2", "d1"))).contains("d1");
        assertThat(NearestName.of("d3", List.of("d1", "d2"))).contains("d1");
    }

    @Test
    void quotedTextStaysOneShortLine() {
        assertThat(NearestName.quote("a\nb\033[2J")).isEqualTo("\"a\\u000ab\\u001b[2J\"");
        assertThat(NearestName.quote("x".repeat(10_000))).hasSizeLessThan(70).endsWith("...\"");
    }
}
