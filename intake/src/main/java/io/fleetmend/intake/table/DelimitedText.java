package io.fleetmend.intake.table;

import io.fleetmend.intake.BadFileException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Text split at one separator, with quotes as in RFC 4180. A backslash is an ordinary character. */
record DelimitedText(String name, String text, char separator) implements Grid {
    static final int MAX_LINE = 1_000_000;

    /** One reading for each separator in use. The header decides between them. */
    static List<Grid> readings(String name, String text) {
        int length = 0;
        int line = 1;
        for (int i = 0; i < text.length(); i++) {
            length = text.charAt(i) == '\n' || text.charAt(i) == '\r' ? 0 : length + 1;
            line += text.charAt(i) == '\n' ? 1 : 0;
            if (length > MAX_LINE) {
                throw lineTooLong(name, line);
            }
        }
        return Stream.of(',', ';', '\t', '|')
                .<Grid>map(separator -> new DelimitedText(name, text, separator))
                .toList();
    }

    static BadFileException lineTooLong(String name, int line) {
        return new BadFileException(name + ": line " + line + ": a line is longer than " + MAX_LINE
                + " characters; shorten its longest cell, or check that the file is a table");
    }

    @Override
    public void scan(Predicate<Line> receiver) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        int number = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                Line line = Line.of(++number, record.size(), i -> Cell.of(record.get(i)));
                if (line.filled() > 0 && !receiver.test(line)) {
                    return;
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadFileException(name + ": row " + (number + 1) + ": a quoted cell does not end at a separator;"
                    + " close its quote, and write a quote inside it as two (\"\"), since a backslash is no escape");
        }
    }
}
