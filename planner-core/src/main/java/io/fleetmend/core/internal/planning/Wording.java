package io.fleetmend.core.internal.planning;

/** Phrases for the operator. */
final class Wording {
    private Wording() {}

    /** "1 part", "2 parts"; the noun may have words before it. */
    static String count(int amount, String noun) {
        return amount + " " + noun + (amount == 1 ? "" : "s");
    }
}
