package io.fleetmend.intake.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.fleetmend.intake.BadFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Does as a refusal says, as a user would who copies its flags. */
final class Offers {
    private static final String FLAG = "(--[a-z-]+) (?:\"([^\"]*)\"|([^\\s;,]+))";
    private static final Pattern ONE = Pattern.compile(FLAG);
    private static final Pattern RUN = Pattern.compile(FLAG + "(?: " + FLAG + ")*");

    private Offers() {}

    /**
     * Checks that the reading is refused with these words, and returns what each offer then gives, in their order.
     * An offer with a placeholder cannot be copied, and is passed over.
     */
    static <T> List<T> follow(Function<String[], T> reading, String words) {
        Throwable refusal = catchThrowable(() -> reading.apply(new String[0]));
        assertThat(refusal).isInstanceOf(BadFileException.class).hasMessageContaining(words);
        List<T> results = new ArrayList<>();
        for (Matcher run = RUN.matcher(refusal.getMessage()); run.find(); ) {
            List<String> flags = new ArrayList<>();
            for (Matcher one = ONE.matcher(run.group()); one.find(); ) {
                flags.addAll(List.of(one.group(1), one.group(2) != null ? one.group(2) : one.group(3)));
            }
            if (!run.group().matches(".*(HEADING|VALUE|DATE|--problem).*")) {
                results.add(reading.apply(flags.toArray(String[]::new)));
            }
        }
        return results;
    }
}
