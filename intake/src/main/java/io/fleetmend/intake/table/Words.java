package io.fleetmend.intake.table;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words and phrases that mean one thing in a cell. Texts are given in lower case, and punctuation does not count. */
public final class Words {
    private static final Pattern BETWEEN = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern ZERO_DECIMALS = Pattern.compile("(?<=^\\d)[.,]0+$");
    private static final Pattern REMARK = Pattern.compile(" ?[(:,;].*| [-–—] .*", Pattern.DOTALL);
    private static final Set<String> DENIALS = Set.of("no", "not", "non", "never", "without", "0");
    private static final int LONGEST_PHRASE = 3;
    private static final int LONGEST_TEXT = 300;

    public static final Words YES = of("yes, y, true, t, 1, ja, oui, si, sí, 예, 네, 참");
    public static final Words NO = of("no, n, false, 0, nein, non, 아니오, 아니요, 거짓");

    private final Set<String> phrases;

    private Words(Set<String> phrases) {
        this.phrases = phrases;
    }

    /** From one text of phrases between commas. */
    public static Words of(String list) {
        return new Words(Stream.of(list.split(",", -1)).map(Words::plain).collect(Collectors.toUnmodifiableSet()));
    }

    /** Whether the text is one of them. */
    public boolean has(String text) {
        return phrases.contains(text) || (!text.isEmpty() && !text.startsWith("-") && phrases.contains(plain(text)));
    }

    /** Whether the text is one of them, with or without a remark after it: "cancelled (wind)". */
    public boolean opens(String text) {
        return has(text)
                || (text.length() <= LONGEST_TEXT && has(REMARK.matcher(text).replaceFirst("")));
    }

    /** Whether one of them stands anywhere in the text, other than after a denial: "bearing failure". */
    public boolean occursIn(String text) {
        List<String> words = List.of(plain(text).split(" ", -1));
        for (int from = 0; from < words.size(); from++) {
            for (int until = from + 1; until <= Math.min(words.size(), from + LONGEST_PHRASE); until++) {
                if (phrases.contains(String.join(" ", words.subList(from, until)))
                        && (from == 0 || !DENIALS.contains(words.get(from - 1)))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static String plain(String text) {
        // Most cells are one word of plain letters.
        int letters = 0;
        while (letters < text.length() && text.charAt(letters) >= 'a' && text.charAt(letters) <= 'z') {
            letters++;
        }
        if (letters == text.length()) {
            return text;
        }
        String start = text.substring(0, Math.min(text.length(), LONGEST_TEXT));
        return BETWEEN.matcher(ZERO_DECIMALS.matcher(start).replaceFirst(""))
                .replaceAll(" ")
                .strip();
    }
}
