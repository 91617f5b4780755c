package io.fleetmend.intake;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes CSV that a spreadsheet opens without running or garbling anything. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("(?s)(?!-\\d+(\\.\\d+)?$)[\\s\\p{Z}]*[=+\\-@＝＋－＠].*");

    private Csv() {}

    /**
     * The rows, header first; null is an empty cell. Text that could pass for a formula gets an apostrophe in front.
     * Output that is not ASCII starts with the byte-order mark, without which Excel takes it for a legacy code page.
     */
    public static String write(List<? extends List<?>> rows) {
        StringBuilder out = new StringBuilder();
        try {
            for (List<?> row : rows) {
                for (int i = 0; i < row.size(); i++) {
                    CSVFormat.RFC4180.print(cell(row.get(i)), out, i == 0);
                }
                out.append('\n');
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.chars().allMatch(c -> c < 0x80) ? out.toString() : "\uFEFF" + out;
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number && Math.abs(number) < 1e15) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        String text = value == null ? "" : PlainText.of(value.toString());
        if (text.isEmpty() || (Character.isLetterOrDigit(text.charAt(0)) && text.indexOf(';') < 0)) {
            return text;
        }
        // A spreadsheet set to semicolons starts a new cell at one, quoted or not.
        return Stream.of(text.split(";", -1))
                .map(part -> FORMULA.matcher(part).matches() ? "'" + part : part)
                .collect(Collectors.joining(";"));
    }
}
