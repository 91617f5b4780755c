package io.fleetmend.mapping;

import io.fleetmend.core.problem.InvalidProblemException;
import io.fleetmend.core.problem.InvalidProblemException.Fault;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words that records use for the model's enums: {@code DONOR_AGE} is "donor-age". */
final class Words {
    private Words() {}

    static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <E extends Enum<E>> E parse(Class<E> type, String word, String path) {
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equals(word)) {
                return constant;
            }
        }
        String choices = Stream.of(type.getEnumConstants()).map(Words::of).collect(Collectors.joining(", "));
        throw fault(path, "is not a known word; use one of " + choices);
    }

    static InvalidProblemException fault(String path, String message) {
        return new InvalidProblemException(List.of(new Fault(path, message)));
    }
}
