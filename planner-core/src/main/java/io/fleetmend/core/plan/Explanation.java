package io.fleetmend.core.plan;

import io.fleetmend.core.internal.form.Property;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a plan changes, what it leaves, and what would make a better one possible.
 *
 * @param additions best first; each is confirmed by a plan of the problem with that addition
 * @param notes sentences for the operator, such as a warning that a shelf is emptied
 * @param overrules what the chief's overrules cost, dearest first
 */
public record Explanation(
        int readyCountBefore,
        double expectedSurvivorsBefore,
        @Property(absent = "[]", always = true) List<Stock> stock,
        @Property(absent = "[]", always = true) List<Load> loads,
        @Property(absent = "[]", always = true) List<NearLimit> nearLifeLimit,
        @Property(absent = "[]", always = true) List<Addition> additions,
        @Property(absent = "[]", always = true) List<HeldBack> heldBack,
        @Property(absent = "[]", always = true) List<String> notes,
        @Property(absent = "[]") List<Overrule> overrules) {

    /** New and used spares of one type: how many the plan fits and how many it leaves. */
    public record Stock(String partType, int sparesUsed, int sparesLeft, int usedSparesUsed, int usedSparesLeft) {}

    /** One technician's minutes of work and of shift within the break. */
    public record Load(String technician, int tasks, int busyMinutes, int availableMinutes) {}

    /** A part on a ready system that may fly only this many more missions, the next one included. */
    public record NearLimit(
            String system, String slot, String partType, double age, double lifeLimit, int missionsLeft) {}

    /**
     * Something to add, and what it gains.
     *
     * @param subject the part type for spares, unless several go together; the skill, if any, for technicians
     * @param text the whole as a phrase, such as "2 more esc: 3 more systems ready"
     * @param together for spares of several types that are to be bought together, how many of each; else empty
     */
    public record Addition(
            Resource resource,
            @Nullable String subject,
            int amount,
            int readyCountGain,
            double expectedSurvivorsGain,
            double lowestReliabilityGain,
            String text,
            @Property(absent = "{}") Map<String, Integer> together) {

        public Addition {
            together = Collections.unmodifiableMap(new TreeMap<>(together));
        }

        /** An addition of one thing. */
        public Addition(
                Resource resource,
                @Nullable String subject,
                int amount,
                int readyCountGain,
                double expectedSurvivorsGain,
                double lowestReliabilityGain,
                String text) {
            this(
                    resource,
                    subject,
                    amount,
                    readyCountGain,
                    expectedSurvivorsGain,
                    lowestReliabilityGain,
                    text,
                    Map.of());
        }
    }

    /** What can be added. */
    public enum Resource {
        SPARES,
        TECHNICIANS,
        BREAK_MINUTES
    }

    /**
     * New parts left on the shelf for later missions.
     *
     * @param worth the expected survivors that one of them must add today to be fitted
     */
    public record HeldBack(String partType, int spares, double worth, String reason) {}

    public Explanation {
        stock = List.copyOf(stock);
        loads = List.copyOf(loads);
        nearLifeLimit = List.copyOf(nearLifeLimit);
        additions = List.copyOf(additions);
        heldBack = List.copyOf(heldBack);
        notes = List.copyOf(notes);
        overrules = List.copyOf(overrules);
    }

    /** An explanation with no overrules. */
    public Explanation(
            int readyCountBefore,
            double expectedSurvivorsBefore,
            List<Stock> stock,
            List<Load> loads,
            List<NearLimit> nearLifeLimit,
            List<Addition> additions,
            List<HeldBack> heldBack,
            List<String> notes) {
        this(
                readyCountBefore,
                expectedSurvivorsBefore,
                stock,
                loads,
                nearLifeLimit,
                additions,
                heldBack,
                notes,
                List.of());
    }
}
