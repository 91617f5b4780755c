package io.fleetmend.service.state;

/**
 * A used spare.
 *
 * @param entryAge its age when the service first saw it
 */
public record ShelfPart(String partType, String serial, double entryAge, double age) {
    public LifeRecord life() {
        return new LifeRecord(serial, entryAge, age, false);
    }
}
