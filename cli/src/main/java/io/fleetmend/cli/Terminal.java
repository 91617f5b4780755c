package io.fleetmend.cli;

import java.io.PrintWriter;

/** Keeps users' text from acting on the terminal that shows it. */
public final class Terminal {
    private Terminal() {}

    /** Tells the user of something that was assumed or passed over. */
    public static void note(PrintWriter err, String message) {
        err.println("fleetmend: note: " + safe(message));
    }

    /** The text with line ends, escape sequences and direction overrides spelt out as Unicode escapes. */
    public static String safe(String text) {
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
}
