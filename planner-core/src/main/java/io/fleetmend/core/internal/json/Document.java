package io.fleetmend.core.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.fleetmend.core.json.InvalidJsonException;
import io.fleetmend.core.json.InvalidJsonException.Fault;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One parsed JSON text, and the faults found while reading it. */
public final class Document {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_TOKENS = 16_000_000;
    private static final int MAX_STRING = 100_000;
    private static final int MAX_FAULTS = 1000;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxTokenCount(MAX_TOKENS)
                    .maxStringLength(MAX_STRING)
                    .build())
            .build();

    /** Objects with more members than this are searched through a hash table. */
    static final int FEW_MEMBERS = 16;

    /** A fault at a value of the tree. Its line and column are looked up only if it comes to be reported. */
    private record Found(int value, String path, String message) {}

    final Tree tree;
    private final List<Found> faults = new ArrayList<>();
    private final String text;
    private final boolean strict;
    private boolean complete = true;

    private Document(String text, boolean strict) {
        this.text = text;
        tree = new Tree(text.length());
        this.strict = strict;
    }

    /**
     * Parses the text, or throws at its first syntax error.
     *
     * @param strict whether a field that nobody asks for is a fault
     */
    public static Document parse(String text, boolean strict) {
        Document document = new Document(text.startsWith("\uFEFF") ? text.substring(1) : text, strict);
        try (JsonParser parser = FACTORY.createParser(document.text)) {
            document.readAll(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        document.findNamesGivenTwice();
        return document;
    }

    /** Valid text with the numbers at these JSON pointers replaced, and all else as it was, comments included. */
    public static String replaceNumbers(String text, Map<String, String> numbersByPointer) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        try (JsonParser parser = FACTORY.createParser(text.toCharArray())) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String number = token.isNumeric()
                        ? numbersByPointer.get(
                                parser.getParsingContext().pathAsPointer().toString())
                        : null;
                if (number != null) {
                    int start = (int) parser.currentTokenLocation().getCharOffset();
                    out.append(text, copied, start).append(number);
                    copied = start + parser.getTextLength();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.append(text, copied, text.length()).toString();
    }

    /** Reads the top-level object, and throws rather than return a result that holds a stand-in value. */
    public <T> T read(Function<Fields, T> reader) {
        T result = Fields.read(this, Tree.ROOT, reader);
        if (!complete) {
            check();
        }
        return result;
    }

    /** Adds a fault found by a later check, placed by its path. */
    public void report(String path, String message) {
        add(new Found(tree.nearest(Tree.ROOT, path), path, message));
    }

    /** Throws if there is any fault. */
    public void check() {
        if (!faults.isEmpty()) {
            faults.sort(Comparator.comparingInt(Found::value));
            throw new InvalidJsonException(placed());
        }
    }

    /** Goes through the text once more. A member of an object is placed at its name, and the root at the start. */
    private List<Fault> placed() {
        List<Fault> placed = new ArrayList<>();
        try (JsonParser parser = FACTORY.createParser(text)) {
            parser.nextToken();
            int value = Tree.ROOT;
            for (Found fault : faults) {
                while (value < fault.value()) {
                    if (parser.currentToken() == JsonToken.FIELD_NAME) {
                        parser.nextToken();
                    }
                    value += parser.nextToken().isStructEnd() ? 0 : 1;
                }
                JsonLocation at = parser.currentTokenLocation();
                boolean root = value == Tree.ROOT;
                placed.add(new Fault(
                        root ? 1 : at.getLineNr(), root ? 1 : at.getColumnNr(), fault.path(), fault.message()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return placed;
    }

    boolean isStrict() {
        return strict;
    }

    /** Adds a fault that leaves the reader without a value. */
    void lose(int value, String message) {
        complete = false;
        add(value, message);
    }

    /** Adds a fault that does not keep the other values from being checked. */
    void add(int value, String message) {
        add(new Found(value, tree.path(value), message));
    }

    private void add(Found fault) {
        faults.add(fault);
        if (faults.size() >= MAX_FAULTS) {
            check();
        }
    }

    private void readAll(JsonParser parser) throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw syntax(parser.currentLocation(), "there is nothing to read; JSON starts with {");
            }
            tree.read(parser);
            if (parser.nextToken() != null) {
                throw syntax(parser.currentTokenLocation(), "more text follows the closing }; keep one object only");
            }
        } catch (StreamConstraintsException e) {
            throw syntax(
                    parser.currentLocation(),
                    "too large to read: the limits are " + MAX_DEPTH + " levels of nesting, " + MAX_TOKENS
                            + " names and values, " + MAX_STRING + " characters in a text and 1000 in a number");
        } catch (JsonProcessingException e) {
            throw syntax(e.getLocation() == null ? parser.currentLocation() : e.getLocation(), explain(e));
        }
    }

    private void findNamesGivenTwice() {
        List<String> few = new ArrayList<>();
        for (int object = 0; object < tree.size(); object++) {
            if (tree.kind(object) == Tree.Kind.OBJECT) {
                few.clear();
                Collection<String> seen = few;
                for (int member = object + 1; member < tree.end(object); member = tree.end(member)) {
                    if (seen.contains(tree.name(member))) {
                        lose(member, "is given twice; keep one");
                    } else if (seen.add(tree.name(member)) && seen.size() == FEW_MEMBERS) {
                        seen = new HashSet<>(seen);
                    }
                }
            }
        }
    }

    /** Jackson's message, without the parts that speak of its own settings. */
    private static String explain(JsonProcessingException e) {
        String message = e.getOriginalMessage();
        if (e instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
            return "the text ends too early; it is cut off, or a closing quote, ] or } is missing";
        }
        if (message.matches("(?s).*(code (39|8216|8217|8220|8221)\\b|token '[“”‘’]).*")) {
            return "not valid JSON: put names and texts in straight double quotes (\")";
        }
        return "not valid JSON: "
                + message.replaceFirst("(?s)( \\(for \\w+ starting at|: enable `| \\(consider enabling).*", "");
    }

    private static InvalidJsonException syntax(JsonLocation at, String message) {
        return new InvalidJsonException(
                List.of(new Fault(Math.max(1, at.getLineNr()), Math.max(1, at.getColumnNr()), "", message)));
    }
}
