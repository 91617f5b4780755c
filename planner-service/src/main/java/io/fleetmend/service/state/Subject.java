package io.fleetmend.service.state;

import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.StoredJson;

/**
 * Something that has a state at every moment of the record.
 *
 * @param within the type of a part, or the break of a task; otherwise empty
 */
public record Subject(Kind kind, String name, String within) {
    /** The kinds of subject. Keys hold their first letter. */
    public enum Kind {
        FLEET,
        SYSTEM,
        PART,
        DELIVERY,
        TASK
    }

    public static final Subject FLEET = new Subject(Kind.FLEET, "", "");

    public static Subject system(String id) {
        return new Subject(Kind.SYSTEM, id, "");
    }

    public static Subject part(PartId id) {
        return new Subject(Kind.PART, id.name(), id.type());
    }

    public static Subject delivery(String id) {
        return new Subject(Kind.DELIVERY, id, "");
    }

    public static Subject task(String breakId, String taskId) {
        return new Subject(Kind.TASK, taskId, breakId);
    }

    public PartId partId() {
        return new PartId(within, name);
    }

    Key in(Key prefix) {
        return named(prefix).and(within);
    }

    /** The prefix of the subjects of this kind and name, within anything. */
    Key named(Key prefix) {
        return prefix.and(kind.name().substring(0, 1)).and(name);
    }

    /** A state of this subject, as it is stored. */
    byte[] encode(Object state) {
        return switch (kind) {
            case SYSTEM -> ((Layout) state).encode();
            case PART -> Whereabouts.encode((Whereabouts) state);
            case FLEET, DELIVERY, TASK -> StoredJson.write(state);
        };
    }

    Object decode(byte[] bytes) {
        return switch (kind) {
            case SYSTEM -> Layout.decode(bytes);
            case PART -> Whereabouts.decode(bytes);
            case FLEET -> StoredJson.read(bytes, Definition.class);
            case DELIVERY -> StoredJson.read(bytes, ExpectedDelivery.class);
            case TASK -> StoredJson.read(bytes, TaskReport.class);
        };
    }
}
