package io.fleetmend.cli;

import io.fleetmend.intake.PlainText;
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
        return PlainText.of(text);
    }
}
