package io.fleetmend.intake.table;

import java.util.HashMap;
import java.util.Map;

/** What a heading, a cell or a flag says that a number counts. */
public enum Measure {
    UNSTATED("", 0),
    HOURS(
            "h hr hrs hour hours fh hhmm hmm hhmmss hmmss hms hmin hrmin hrsmin hrsmins hoursminutes decimalhours std"
                    + " stunden heures horas 시간",
            1),
    MINUTES("min mins minute minutes mmss mss minsec minssecs mins minutesseconds minuten minutos 분", 60),
    SECONDS("s sec secs second seconds sek sekunden secondes segundos 초", 3600),
    MILLISECONDS("ms msec millis millisecond milliseconds", 3_600_000),
    CYCLES("cycle cycles 사이클 회", 0),
    OTHER("d day days week weeks month months y yr yrs year years km mi miles 일 개월 년", 0);

    private static final Map<String, Measure> BY_WORD = new HashMap<>();

    static {
        for (Measure measure : values()) {
            for (String word : measure.words.split(" ", -1)) {
                BY_WORD.put(word, measure);
            }
        }
    }

    private final String words;
    private final double inHour;

    Measure(String words, double inHour) {
        this.words = words;
        this.inHour = inHour;
    }

    static Measure of(String word) {
        if (word.strip().equals("m:s")) {
            return MINUTES;
        }
        return BY_WORD.getOrDefault(Heading.key(word.startsWith("in ") ? word.substring(3) : word), UNSTATED);
    }

    public boolean isTime() {
        return inHour > 0;
    }

    /** So many of this measure of time, in hours. */
    public double hours(double amount) {
        return amount / inHour;
    }
}
