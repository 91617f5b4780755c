package io.fleetmend.intake.table;

import io.fleetmend.core.problem.NearestName;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells Windows-1252 from Korean CP949. Nearly any bytes decode in both, so each reading must also look like writing
 * in its languages; other code pages then fail both tests instead of being garbled.
 */
final class CodePages {
    private static final Pattern NOT_ASCII = Pattern.compile("[^\\x00-\\x7F]+");
    private static final Pattern WESTERN_RUN = Pattern.compile("[À-ÿŠšŒœŽž€–—‘’“”„…•°µ±·§©®™²³¼½¾«»£ºª¿¡´\u00A0]{1,3}");

    /** A doubled first consonant, a seldom used vowel, or any last consonant but the seven usual ones. */
    private static final Pattern RARE_SOUND =
            Pattern.compile("[\u1101\u1104\u1108\u110A\u110D\u1163\u1164\u116B\u116F\u1170"
                    + "\u11A9\u11AA\u11AC-\u11AE\u11B0-\u11B6\u11B9\u11BB\u11BD-\u11C2]");

    /** Chinese has no spaces. */
    private static final Pattern TWO_WORDS = Pattern.compile("[가-힣] [가-힣]");

    private CodePages() {}

    /** The one code page in which the bytes look right, or null. */
    static @Nullable Charset likely(byte[] bytes) {
        Charset western = Charset.forName("windows-1252");
        Charset korean = Charset.forName("windows-949");
        boolean looksWestern = looksWestern(TextFile.Decoded.of(bytes, western)) && !partlyUtf8(bytes);
        boolean looksKorean = looksKorean(TextFile.Decoded.of(bytes, korean));
        return looksWestern == looksKorean ? null : looksWestern ? western : korean;
    }

    /** The first word that is not plain ASCII, quoted. */
    static String sample(String text) {
        Matcher word =
                Pattern.compile("\\w{0,20}[^\\x00-\\x7F][^\\s,;\"]{0,20}").matcher(text);
        return NearestName.quote(word.find() ? word.group() : "");
    }

    /** Accented letters stand alone or among plain ones; other scripts give long runs of them. */
    private static boolean looksWestern(TextFile.Decoded reading) {
        String text = " " + reading.text() + " ";
        Matcher run = NOT_ASCII.matcher(text);
        while (run.find()) {
            boolean inWord =
                    Character.isLetter(text.charAt(run.start() - 1)) || Character.isLetter(text.charAt(run.end()));
            boolean alone = run.group().replace("\u00A0", "").length() <= 1;
            if (!WESTERN_RUN.matcher(run.group()).matches() || !(inWord || alone)) {
                return false;
            }
        }
        return reading.whole();
    }

    /** Korean is written almost wholly in the 2,350 syllables of EUC-KR; other scripts land outside them. */
    private static boolean looksKorean(TextFile.Decoded reading) {
        CharsetEncoder common = Charset.forName("EUC-KR").newEncoder();
        long syllables = 0;
        long strange = 0;
        for (int i = 0; i < reading.text().length(); i++) {
            char c = reading.text().charAt(i);
            boolean syllable = c >= '가' && c <= '힣';
            if (syllable && common.canEncode(c)) {
                syllables++;
            } else if (syllable || Character.isIdeographic(c) || Character.getType(c) == Character.PRIVATE_USE) {
                strange++;
            }
        }
        return reading.whole() && syllables > 20 * strange && !isMostlyRare(reading.text());
    }

    /** Chinese in GBK decodes to syllables drawn evenly, and so to many of forms that Korean seldom uses. */
    private static boolean isMostlyRare(String text) {
        int[] syllables =
                text.chars().filter(c -> c >= '가' && c <= '힣').distinct().toArray();
        long rare = IntStream.of(syllables)
                .filter(c -> RARE_SOUND
                        .matcher(Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD))
                        .find())
                .count();
        return syllables.length > 2
                && 2 * rare >= syllables.length
                && !TWO_WORDS.matcher(text).find();
    }

    /** A UTF-8 file with a stray byte must not have its good letters garbled. */
    private static boolean partlyUtf8(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8).chars().anyMatch(c -> c > 0x7F && c != 0xFFFD);
    }
}
