package io.fleetmend.service.checkup;

/** One result of a checkup. Unless all is well, the text says what to change. */
public record Finding(Level level, String text) {
    /** How much a finding matters. */
    public enum Level {
        FINE,
        /** It works, but could lose something, or could not be checked. */
        WARNING,
        /** It does not work, or is losing something. */
        FAULT
    }

    static Finding fine(String text) {
        return new Finding(Level.FINE, text);
    }

    static Finding warning(String text) {
        return new Finding(Level.WARNING, text);
    }

    static Finding fault(String text) {
        return new Finding(Level.FAULT, text);
    }
}
