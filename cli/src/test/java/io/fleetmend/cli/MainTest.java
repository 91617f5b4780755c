package io.fleetmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.testing.Outcome;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @Test
    void helpListsTheCommandsAndEachHasItsOwn() {
        assertThat(Outcome.of("--help").result()).contains("plan", "frontier", "fit", "init");
        assertThat(Outcome.of("plan", "--help").result()).contains("--time-limit", "--components");
        assertThat(Outcome.of().refusal()).contains("Usage");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pln                                    | did you mean plan?
            plan                                   | FILE
            plan p.json --format yaml              | --format
            plan p.json --time-limit soon          | write it like 500ms
            plan p.json --time-limit -1s           | --time-limit
            plan p.json --time-limit 1s --steps 10 | not both
            plan p.json --steps -1                 | 0 or more
            plan p.json --encoding klingon         | --encoding
            plan p.json --column workng=OK         | did you mean "working"?
            plan no-such.json                      | no-such.json: no such file
            plan .                                 | this is a folder
            """)
    void aMistakeInTheArgumentsIsOneLineAndStatusTwo(String arguments, String message) {
        assertThat(Outcome.of((Object[]) arguments
                                .replace("p.json", "../examples/quadcopters/problem.json")
                                .split(" ", -1))
                        .refusal())
                .hasLineCount(1)
                .startsWith("fleetmend: ")
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource({"500ms,500", "1.5s,1500", "10,10000", "2m,120000", "1h30m,5400000", "0s,0", "1D,86400000"})
    void durationsAreReadAsPeopleWriteThem(String text, long millis) {
        assertThat(new DurationConverter().convert(text)).hasMillis(millis);
    }

    @Test
    void outputThatCannotBeWrittenIsAFailure() {
        PrintWriter closed = new PrintWriter(Writer.nullWriter());
        closed.close();
        assertThat(Main.run(closed, new PrintWriter(new StringWriter()), "--help"))
                .isEqualTo(1);
    }
}
