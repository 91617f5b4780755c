package io.fleetmend.intake.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1 << 18, (1 << 18) + 1, (1 << 18) + ReadAhead.PIECE, 5_000_003})
    void everyByteComesOnceAndInItsPlaceWhateverTheSizesOfTheRecords(int size) throws IOException {
        Random random = new Random(size);
        byte[] file = new byte[size];
        random.nextBytes(file);
        try (Window in = new Window(new ByteArrayInputStream(file), loaded -> {})) {
            for (int position = 0; position < size; ) {
                int count = Math.min(size - position, 1 + random.nextInt(random.nextBoolean() ? 200 : 190_000));
                assertThat(in.has(count)).isTrue();
                assertThat(in.position()).isEqualTo(position);
                assertThat(Arrays.equals(in.bytes, in.at, in.at + count, file, position, position + count))
                        .isTrue();
                in.at += count;
                position += count;
            }
            assertThat(in.has(1)).isFalse();
        }
    }
}
