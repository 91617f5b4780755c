package io.fleetmend.intake.autopilot;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an autopilot says of itself.
 *
 * @param hardwareId of the flight controller, as its own log spells it
 * @param mavlinkId the MAVLink system id; 0 when unknown
 * @param link the name of the link on which it was heard, if live
 */
public record Identity(
        @Nullable String hardwareId,
        int mavlinkId,
        @Nullable String link) {
    private static final Pattern BANNER = Pattern.compile("\\S+ +(\\p{XDigit}{8} \\p{XDigit}{8} \\p{XDigit}{8}) *");
    private static final Pattern SEPARATOR = Pattern.compile("[\\s\\p{Z}:-]");

    /** The hardware id in a text with which ArduPilot names its board, or null for any other text. */
    public static @Nullable String inBanner(String text) {
        Matcher banner = BANNER.matcher(text);
        return banner.matches() ? known(banner.group(1)) : null;
    }

    /** Null for the zeros that stand for no id. */
    public static @Nullable String known(String hardwareId) {
        return key(hardwareId).isEmpty() ? null : hardwareId;
    }

    /** Equal for all spellings of one hardware id: in any case, grouped or not, with or without leading zeros. */
    public static String key(String hardwareId) {
        return SEPARATOR
                .matcher(hardwareId)
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^(0x)?0*", "");
    }

    /** For messages. */
    public String label() {
        String shortId = "MAVLink id " + mavlinkId + (link == null ? "" : " on link " + link);
        if (hardwareId == null) {
            return mavlinkId == 0 ? "no id" : shortId;
        }
        return link == null ? hardwareId : hardwareId + " (" + shortId + ")";
    }
}
