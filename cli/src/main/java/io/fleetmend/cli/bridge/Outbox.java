package io.fleetmend.cli.bridge;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.schemas.codec.Codec;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The events that the broker has yet to take, in batches on disk, oldest first. Thread-safe. */
final class Outbox {
    private static final String PREFIX = "outbox-";
    private static final Codec<FleetEvent> CODEC = Codec.of(FleetEvent.class);

    record Batch(String name, int events) {}

    private final StateFolder folder;
    private final Deque<Batch> batches = new ArrayDeque<>();
    private long number;

    Outbox(StateFolder folder) throws IOException {
        this.folder = folder;
        for (String name : folder.names(PREFIX + "\\d{12}")) {
            batches.add(new Batch(name, read(name).size()));
            number = Long.parseLong(name.substring(PREFIX.length()));
        }
    }

    /** They are safe when this returns. One thread at a time may add. */
    void add(List<FleetEvent> events) throws IOException {
        String name = PREFIX + "%012d".formatted(++number);
        folder.write(name, events.stream().map(CODEC::toJson).toList());
        synchronized (this) {
            batches.add(new Batch(name, events.size()));
            notifyAll();
        }
    }

    /** The oldest batches, after waiting so long for a first. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    synchronized List<Batch> oldest(int most, long millis) throws InterruptedException {
        if (batches.isEmpty()) {
            wait(millis);
        }
        return batches.stream().limit(most).toList();
    }

    List<FleetEvent> read(String name) throws IOException {
        String[] lines = folder.read(name, String[].class);
        return lines == null
                ? new ArrayList<>()
                : Stream.of(lines).map(CODEC::fromJson).toList();
    }

    void delivered(Batch batch) throws IOException {
        folder.delete(batch.name);
        synchronized (this) {
            batches.remove(batch);
            notifyAll();
        }
    }

    synchronized int waiting() {
        return batches.stream().mapToInt(Batch::events).sum();
    }

    /** Waits at most so long for the broker to take everything. */
    synchronized void drain(long millis) throws InterruptedException {
        long end = System.nanoTime() / 1_000_000 + millis;
        for (long left = millis; left > 0 && !batches.isEmpty(); left = end - System.nanoTime() / 1_000_000) {
            wait(left);
        }
    }
}
