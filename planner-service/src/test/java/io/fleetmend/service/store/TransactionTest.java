package io.fleetmend.service.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.service.store.Table.Storage;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TransactionTest {
    private static final Table<String> WORDS = Table.ofJson('a', Storage.CACHED, String.class);
    private static final Table<byte[]> BLOBS = Table.ofBytes('b', Storage.PAGED);
    private static final Key PAGES = new Key(new byte[] {'z'});

    private final MemoryEntries store = new MemoryEntries();
    private final EntryCache cache = new EntryCache(200);

    private Transaction begin() {
        return new Transaction(store, cache);
    }

    private <T> void commit(Table<T> table, Key key, T value) {
        Transaction transaction = begin();
        transaction.put(table, key, value);
        transaction.commit();
    }

    @Test
    void readsAndScansMatchAMapThroughCommitsAndDrops() {
        Random random = new Random(1);
        NavigableMap<Long, String> committed = new TreeMap<>();
        for (int round = 0; round < 500; round++) {
            Transaction transaction = begin();
            NavigableMap<Long, String> expected = new TreeMap<>(committed);
            for (int step = 0; step < 6; step++) {
                long number = 250L + random.nextInt(10);
                Key key = WORDS.key("x").andFalling(number);
                assertThat(transaction.get(WORDS, key)).isEqualTo(expected.get(number));
                String value = random.nextBoolean() ? null : "v" + round + "." + step;
                transaction.put(WORDS, key, value);
                expected.compute(number, (n, old) -> value);
                assertThat(transaction.scan(WORDS, WORDS.key("x"), 3))
                        .isEqualTo(expected.descendingMap().values().stream()
                                .limit(3)
                                .toList());
            }
            if (random.nextBoolean()) {
                transaction.commit();
                committed = expected;
            }
        }
    }

    @Test
    void aNameIsNeverThePrefixOfAnother() {
        commit(WORDS, WORDS.key("north").and("1"), "mine");
        commit(WORDS, WORDS.key("north1"), "another's");

        assertThat(begin().scan(WORDS, WORDS.key("north"), 10)).containsExactly("mine");
        assertThat(begin().get(WORDS, WORDS.key("n".repeat(70_000)))).isNull();
    }

    @Test
    void aLargeValueIsKeptInSmallPagesThatGoWithIt() {
        byte[] noise = new byte[3 << 20];
        new Random(1).nextBytes(noise);

        commit(BLOBS, BLOBS.key("x"), noise);
        assertThat(begin().get(BLOBS, BLOBS.key("x"))).isEqualTo(noise);
        assertThat(store.scan(PAGES, 100)).allMatch(page -> page.getValue().length < 200_000);

        commit(BLOBS, BLOBS.key("x"), new byte[1]);
        assertThat(store.scan(PAGES, 100)).hasSize(1);
        commit(BLOBS, BLOBS.key("x"), null);
        assertThat(store.scan(PAGES, 100)).isEmpty();
    }

    @Test
    void aValueThatIsNotPagedMustFitTheChangelog() {
        assertThatThrownBy(() -> begin().put(WORDS, WORDS.key("x"), "y".repeat(1 << 20)))
                .isInstanceOf(EntryTooLargeException.class);
    }
}
