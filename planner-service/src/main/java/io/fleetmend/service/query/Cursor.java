package io.fleetmend.service.query;

import io.fleetmend.service.state.Stamp;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A place in a history: a line of the event at a stamp. What format 1 recorded follows all else, and is placed by its
 * offset.
 */
public record Cursor(boolean inherited, Stamp stamp, int line) implements Comparable<Cursor> {
    public static final Cursor START = new Cursor(false, Stamp.END, 0);

    private static final Pattern FORM = Pattern.compile("(i?)(\\d{1,19})-(\\d{1,19})-(\\d{1,9})");

    /** Throws {@link IllegalArgumentException} unless {@link #toString} made the text. */
    public static Cursor parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("not a cursor");
        }
        return new Cursor(
                !parts.group(1).isEmpty(),
                new Stamp(Long.parseLong(parts.group(2)), Long.parseLong(parts.group(3))),
                Integer.parseInt(parts.group(4)));
    }

    /** The newer is the less. */
    @Override
    public int compareTo(Cursor other) {
        if (inherited != other.inherited) {
            return inherited ? 1 : -1;
        }
        return stamp.equals(other.stamp) ? Integer.compare(other.line, line) : other.stamp.compareTo(stamp);
    }

    @Override
    public String toString() {
        return (inherited ? "i" : "") + stamp.time() + "-" + stamp.order() + "-" + line;
    }
}
