package io.fleetmend.core.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.fleetmend.core.json.InvalidJsonException;
import io.fleetmend.core.json.InvalidJsonException.Fault;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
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
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxTokenCount(MAX_TOKENS)
                    .maxStringLength(MAX_STRING)
                    .build())
            .build();

    private final List<Fault> faults = new ArrayList<>();
    private final Node root = new Node(null, "", 1, 1);
    private final boolean strict;
    private boolean complete = true;

    private Document(boolean strict) {
        this.strict = strict;
    }

    /**
     * Parses the text, or throws at its first syntax error.
     *
     * @param strict whether a field that nobody asks for is a fault
     */
    public static Document parse(String text, boolean strict) {
        Document document = new Document(strict);
        try (JsonParser parser = FACTORY.createParser(text.startsWith("\uFEFF") ? text.substring(1) : text)) {
            document.readAll(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
        T result = Fields.read(this, root, reader);
        if (!complete) {
            check();
        }
        return result;
    }

    /** Adds a fault found by a later check, placed by its path. */
    public void report(String path, String message) {
        add(root.nearest(path).faultAt(path, message));
    }

    /** Throws if there is any fault. */
    public void check() {
        if (!faults.isEmpty()) {
            faults.sort(Comparator.comparingInt(Fault::line).thenComparingInt(Fault::column));
            throw new InvalidJsonException(faults);
        }
    }

    boolean isStrict() {
        return strict;
    }

    /** Adds a fault that leaves the reader without a value. */
    void lose(Fault fault) {
        complete = false;
        add(fault);
    }

    /** Adds a fault that does not keep the other values from being checked. */
    void add(Fault fault) {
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
            fill(root, parser);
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

    private void fill(Node node, JsonParser parser) throws IOException {
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, Node> members = new LinkedHashMap<>();
                while (parser.nextToken() == JsonToken.FIELD_NAME) {
                    Node member = child(node, parser.currentName(), parser);
                    if (members.put(parser.currentName(), member) != null) {
                        lose(member.fault("is given twice; keep one"));
                    }
                    parser.nextToken();
                    fill(member, parser);
                }
                node.value = new Node.Members(members);
            }
            case START_ARRAY -> {
                List<Node> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    Node item = child(node, items.size(), parser);
                    items.add(item);
                    fill(item, parser);
                }
                node.value = items.toArray(new Node[0]);
            }
            case VALUE_STRING -> node.value = parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> node.value = parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> node.value = parser.getBooleanValue();
            default -> node.value = null;
        }
    }

    private static Node child(Node parent, Object key, JsonParser parser) {
        JsonLocation at = parser.currentTokenLocation();
        return new Node(parent, key, at.getLineNr(), at.getColumnNr());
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
