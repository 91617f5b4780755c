package io.fleetmend.intake;

import java.util.List;
import java.util.stream.Collectors;

/** Keeps text from a user's file from breaking a message into lines or acting on the terminal that shows it. */
public final class PlainText {
    private static final int FAULTS_SHOWN = 20;

    private PlainText() {}

    /** The text with line ends, escape sequences and direction overrides spelt out as Unicode escapes. */
    public static String of(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069)) {
                out.append(String.format("\\u%04x", (int) c));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }

    /** The first twenty faults, one a line. */
    public static String lines(List<String> faults) {
        return faults.stream().limit(FAULTS_SHOWN).map(PlainText::of).collect(Collectors.joining("\n"))
                + (faults.size() > FAULTS_SHOWN ? "\nmore errors follow these " + FAULTS_SHOWN : "");
    }
}
