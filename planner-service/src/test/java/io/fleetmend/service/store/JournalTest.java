package io.fleetmend.service.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JournalTest {
    private static final Key BUSY = new Key(new byte[] {'a'});

    private int writes;
    private final MemoryEntries stored = new MemoryEntries();
    private final Entries counted = new Entries() {
        @Override
        public byte[] get(Key key) {
            return stored.get(key);
        }

        @Override
        public void put(Key key, byte[] value) {
            writes++;
            stored.put(key, value);
        }

        @Override
        public List<Map.Entry<Key, byte[]>> range(Key from, Key until, int limit, boolean backwards) {
            return stored.range(from, until, limit, backwards);
        }
    };

    private static List<ByteBuffer> values(Entries entries, Key prefix) {
        return entries.scan(prefix, 20).stream()
                .map(entry -> ByteBuffer.wrap(entry.getValue()))
                .toList();
    }

    @Test
    void itReadsLikePlainEntriesThroughFlushesRestartsAndSettlements() {
        Random random = new Random(1);
        MemoryEntries plain = new MemoryEntries();
        Journal journal = new Journal(counted, each -> each.startsWith(BUSY));
        for (int step = 0; step < 20_000; step++) {
            Key fleet = BUSY.and(random.nextInt(3));
            Key key = fleet.and(random.nextInt(30));
            assertThat(journal.get(key)).isEqualTo(plain.get(key));
            byte[] value = random.nextInt(5) == 0
                    ? null
                    : ByteBuffer.allocate(300).putInt(step).array();
            journal.put(key, value);
            plain.put(key, value);
            if (random.nextInt(50) == 0) {
                assertThat(values(journal, fleet)).isEqualTo(values(plain, fleet));
                journal.flush();
                journal = random.nextInt(4) == 0 ? new Journal(counted, each -> each.startsWith(BUSY)) : journal;
            }
        }

        assertThat(stored.scan(BUSY, 100)).as("settled entries").isNotEmpty();
        assertThat(stored.scan(new Key(new byte[] {'j'}), 1_000))
                .as("pages left")
                .hasSizeLessThan(100);
        assertThat(writes).isLessThan(2_000);
    }
}
