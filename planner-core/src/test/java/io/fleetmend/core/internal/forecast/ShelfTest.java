package io.fleetmend.core.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShelfTest {
    private static final int ROOM = 25;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void itHoldsTheYoungestOfWhatCameAndWasNotTaken(long seed) {
        Random random = new Random(seed);
        Shelf shelf = new Shelf(ROOM);
        List<Double> ages = new ArrayList<>();
        for (int round = 0; round < 200; round++) {
            for (int n = random.nextInt(4); n > 0 && shelf.size() > 0; n--) {
                Part part = shelf.get(random.nextInt(shelf.size()));
                shelf.take(part);
                assertThat(parts(shelf)).doesNotContain(part);
                if (random.nextBoolean()) {
                    shelf.putBack(part);
                } else {
                    ages.remove(part.age());
                }
            }
            for (int n = random.nextInt(4); n > 0; n--) {
                Part part = new Part(random.nextInt(12), random.nextDouble(), 0);
                shelf.receive(part);
                ages.add(part.age());
            }
            shelf.tidy();
            ages = new ArrayList<>(ages.stream().sorted().limit(ROOM).toList());

            assertThat(parts(shelf)).doesNotHaveDuplicates().map(Part::age).isEqualTo(ages);
        }
    }

    private static List<Part> parts(Shelf shelf) {
        return IntStream.range(0, shelf.size()).mapToObj(shelf::get).toList();
    }
}
