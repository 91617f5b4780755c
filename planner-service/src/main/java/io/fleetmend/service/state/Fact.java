package io.fleetmend.service.state;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An event that changes more than ages, as it was understood on arrival.
 *
 * @param kind names the class that {@code deed} is the JSON of
 * @param lapse why it cannot have happened as things now stand; null while it counts
 * @param voidedBy the event that took it back
 */
public record Fact(
        Signature signature,
        String kind,
        String deed,
        Traces traces,
        @Nullable String lapse,
        @Nullable Signature voidedBy) {
    /**
     * What it left when it was last worked out.
     *
     * @param subjects all that it looked at
     * @param shelves the part types under which it has a {@link StockEntry}; "" stands for the fleet's systems
     * @param fitted the part that its work put in
     * @param givenNames what it called parts without a serial, by slot. Later events may use them, so they stay
     */
    public record Traces(
            List<Subject> subjects,
            List<String> shelves,
            @Nullable PartId fitted,
            Map<String, String> givenNames) {
        public static final Traces NONE = new Traces(List.of(), List.of(), null, Map.of());
    }

    public boolean counts() {
        return lapse == null && voidedBy == null;
    }

    public Fact voided(@Nullable Signature by) {
        return new Fact(signature, kind, deed, traces, lapse, by);
    }

    public Fact workedOut(Traces left, @Nullable String lapsedFor) {
        return new Fact(signature, kind, deed, left, lapsedFor, voidedBy);
    }
}
