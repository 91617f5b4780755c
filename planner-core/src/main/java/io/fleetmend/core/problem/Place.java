package io.fleetmend.core.problem;

import io.fleetmend.core.problem.InvalidProblemException.Fault;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A place in a problem, with the checks that a value there can fail. All places of one problem share one list of
 * faults. A path is spelt out only for a fault, so a valid problem costs no text.
 */
final class Place {
    private static final int MOST_FAULTS = 50;

    private final List<Fault> faults;
    private final @Nullable Place parent;
    private final String name;
    private final int index;

    private Place(List<Fault> faults, @Nullable Place parent, String name, int index) {
        this.faults = faults;
        this.parent = parent;
        this.name = name;
        this.index = index;
    }

    static Place root() {
        return new Place(new ArrayList<>(), null, "", -1);
    }

    /** The position in its list. */
    int index() {
        return index;
    }

    Place at(String field) {
        return at(field, -1);
    }

    Place at(String list, int position) {
        return new Place(faults, this, list, position);
    }

    /** Notes a fault here. The one that reaches the cap ends the validation. */
    void fault(String message) {
        faults.add(new Fault(path(), message));
        if (faults.size() == MOST_FAULTS) {
            throwIfFaulty();
        }
    }

    void throwIfFaulty() {
        if (!faults.isEmpty()) {
            throw new InvalidProblemException(faults);
        }
    }

    void atMost(long count, int limit, String things) {
        if (count > limit) {
            fault("has " + count + " " + things + "; the limit is " + limit + ", so remove some or split the fleet");
        }
    }

    void whole(@Nullable Integer value, int least, int most) {
        if (value != null && (value < least || value > most)) {
            fault("is " + value + "; use a whole number from " + least + " to " + most);
        }
    }

    void fromZeroTo(@Nullable Double value, double most) {
        if (value != null && !(value >= 0 && value <= most)) {
            fault("is " + text(value) + "; use a number from 0 to " + text(most));
        }
    }

    void aboveZeroTo(@Nullable Double value, double most) {
        if (value != null && !(value > 0 && value <= most)) {
            fault("is " + text(value) + "; use a number above 0 and at most " + text(most));
        }
    }

    void name(@Nullable String value) {
        if (value == null) {
            return;
        }
        if (value.isBlank()) {
            fault("is blank; give it a name");
        } else if (value.length() > Limits.ID_LENGTH) {
            fault("has " + value.length() + " characters; shorten it to " + Limits.ID_LENGTH + " at most");
        }
    }

    void reason(String value, int most) {
        if (value.isBlank()) {
            fault("is blank; give the reason, or leave the field out");
        } else if (value.length() > most) {
            fault("has " + value.length() + " characters; shorten it to " + most + " at most");
        }
    }

    /** Checks a name in a list's element, and enters it in the positions of the names that the list has so far. */
    void uniqueName(String value, Map<String, Integer> seen) {
        name(value);
        Place element = Objects.requireNonNull(parent);
        Integer first = seen.putIfAbsent(value, element.index);
        if (first != null) {
            fault(NearestName.quote(value) + " is already the " + name + " of " + element.name + "[" + first
                    + "]; rename or remove one of the two");
        }
    }

    /** Whether the name is one of those known; a fault if it is given and is not. */
    boolean refersTo(@Nullable String value, Set<String> known, String kind) {
        if (value == null) {
            return false;
        }
        if (known.contains(value)) {
            return true;
        }
        fault("there is no " + kind + " " + NearestName.quote(value) + "; " + NearestName.hint(value, known));
        return false;
    }

    private String path() {
        String above = parent == null ? "" : parent.path();
        return (above.isEmpty() ? "" : above + ".") + name + (index < 0 ? "" : "[" + index + "]");
    }

    private static String text(double value) {
        return Math.abs(value) < 1e9 && (value == 0 || Math.abs(value) > 1e-9)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
