package io.fleetmend.service.stream;

import java.util.Map;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * Runs an action before each commit of its partition, inside the transaction. Kafka Streams does that for caching
 * stores only, so this poses as one; it holds nothing. The interface is internal to Kafka Streams, and
 * {@code FleetTopologyTest} fails if a release of it stops making the call.
 */
final class BeforeCommit implements StateStore, CachedStateStore<Void, Void> {
    static final String NAME = "before-commit";

    private @Nullable Runnable action;
    private boolean open;

    void run(Runnable beforeEachCommit) {
        action = beforeEachCommit;
    }

    @Override
    public void flushCache() {
        if (action != null) {
            action.run();
        }
    }

    /** The partition is given up or rolled back, and what the action still holds must not be written. */
    @Override
    public void clearCache() {
        action = null;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        context.register(root, (key, value) -> {});
        open = true;
    }

    @Override
    public void close() {
        clearCache();
        open = false;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    /** It has no changelog and nothing to configure. */
    static final class Builder implements StoreBuilder<BeforeCommit> {
        @Override
        public BeforeCommit build() {
            return new BeforeCommit();
        }

        @Override
        public String name() {
            return NAME;
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public Builder withCachingEnabled() {
            return this;
        }

        @Override
        public Builder withCachingDisabled() {
            return this;
        }

        @Override
        public Builder withLoggingEnabled(Map<String, String> config) {
            return this;
        }

        @Override
        public Builder withLoggingDisabled() {
            return this;
        }
    }
}
