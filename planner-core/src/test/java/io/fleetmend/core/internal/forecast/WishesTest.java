package io.fleetmend.core.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WishesTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void wishesComeByFallingRate(long seed) {
        double[] rates = new Random(seed).doubles(300, -1, 1).toArray();
        Wishes wishes = new Wishes();
        IntStream.range(0, rates.length).forEach(slot -> wishes.add(slot, rates[slot]));

        List<Double> taken = new ArrayList<>();
        while (!wishes.isEmpty()) {
            taken.add(rates[wishes.takeBest()]);
        }

        assertThat(taken).hasSize(rates.length).doesNotHaveDuplicates().isSortedAccordingTo(Comparator.reverseOrder());
    }
}
