package io.fleetmend.core.internal.solver;

public final class Trace {
    static final boolean ON = Boolean.getBoolean("trace");
    static final long T0 = System.nanoTime();

    private Trace() {}

    public static void log(String s) {
        if (ON) System.err.println((System.nanoTime() - T0) / 1000000 + " " + s);
    }
}
