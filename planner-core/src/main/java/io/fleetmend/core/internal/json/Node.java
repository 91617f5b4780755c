package io.fleetmend.core.internal.json;

import io.fleetmend.core.json.InvalidJsonException.Fault;
import io.fleetmend.core.problem.NearestName;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON value and its place. A member of an object is placed at its name. */
final class Node {
    private final @Nullable Node parent;
    private final Object key;
    private final int line;
    private final int column;

    /** A string, a double, a boolean, an array of nodes for a list, {@link Members} for an object, or null. */
    @Nullable
    Object value;

    record Members(Map<String, Node> byName) {}

    /** The key is the name in the parent object, or the index in the parent list. */
    Node(@Nullable Node parent, Object key, int line, int column) {
        this.parent = parent;
        this.key = key;
        this.line = line;
        this.column = column;
    }

    String path() {
        if (parent == null) {
            return "";
        }
        String above = parent.path();
        return key instanceof Integer ? above + "[" + key + "]" : above.isEmpty() ? key.toString() : above + "." + key;
    }

    Fault fault(String message) {
        return faultAt(path(), message);
    }

    Fault faultAt(String path, String message) {
        return new Fault(line, column, path, message);
    }

    /** The node at this path below this one, or the last one on the way that exists. */
    Node nearest(String path) {
        String rest = path.startsWith(".") ? path.substring(1) : path;
        if (value instanceof Node[] items && rest.matches("(?s)\\[\\d{1,9}].*")) {
            int end = rest.indexOf(']');
            int index = Integer.parseInt(rest.substring(1, end));
            return index < items.length ? items[index].nearest(rest.substring(end + 1)) : this;
        }
        if (value instanceof Members members) {
            // A part type's id can be a name, and may hold dots.
            String name = members.byName().containsKey(rest) ? rest : rest.split("[.\\[]", 2)[0];
            Node member = members.byName().get(name);
            return member == null ? this : member.nearest(rest.substring(name.length()));
        }
        return this;
    }

    /** The value as a message names it. */
    String describe() {
        if (value instanceof String text) {
            return "the text " + NearestName.quote(text);
        }
        if (value instanceof Double number) {
            return "the number " + number.toString().replaceFirst("\\.0$", "");
        }
        return value instanceof Node[] ? "a list" : value instanceof Members ? "an object" : String.valueOf(value);
    }
}
