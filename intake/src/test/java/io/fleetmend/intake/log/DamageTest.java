package io.fleetmend.intake.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.intake.Flight;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
    @Test
    void mutatedLogsGiveAResultOrARefusalInASmallHeap(@TempDir Path folder) throws Exception {
        Path output = folder.resolve("output");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process fuzzer = new ProcessBuilder(
                        java,
                        "-Xmx24m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Mutations.class.getName(),
                        "9000")
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(fuzzer.waitFor(4, TimeUnit.MINUTES)).as("it ends").isTrue();
        } finally {
            fuzzer.destroyForcibly();
        }
        List<String> lines = Files.readAllLines(output, UTF_8);

        assertThat(fuzzer.exitValue()).as(lines::toString).isZero();
        assertThat(Integer.parseInt(lines.get(lines.size() - 1)))
                .as("those that still gave a flight")
                .isGreaterThan(4500);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aCutLogGivesMoreTheLongerItIsUnderTheSameIds(int format) {
        byte[] whole = Mutations.samples().get(format);
        List<String> ids = Read.of(whole).flights().stream().map(Flight::id).toList();
        double before = 0;
        for (int length = 0; length <= whole.length; length += 37) {
            Read read = Read.of(Arrays.copyOf(whole, length));

            assertThat(read.total()).as("cut at %d", length).isBetween(before, 150.0);
            assertThat(read.flights())
                    .extracting(Flight::id)
                    .isEqualTo(ids.subList(0, read.flights().size()));
            before = read.total();
        }
        assertThat(before).isEqualTo(150);
        assertThat(Read.of(Arrays.copyOf(whole, whole.length - 5)).notes()).contains("cut off");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void noiseInFlightIsPassedOverWithANote(int format) {
        byte[] whole = Mutations.samples().get(format);
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            byte[] noise = new byte[60 + random.nextInt(300)];
            random.nextBytes(noise);
            int at = whole.length * 3 / 10 + random.nextInt(whole.length / 5);
            Read read = Read.of(new Bytes()
                    .add(Arrays.copyOf(whole, at))
                    .add(noise)
                    .add(Arrays.copyOfRange(whole, at + random.nextInt(200), whole.length))
                    .toArray());

            assertThat(read.seconds()).as("seed %d", seed).hasSize(2);
            assertThat(read.total()).as("seed %d", seed).isCloseTo(150, within(1.0));
            assertThat(read.notes()).as("seed %d", seed).contains("damaged bytes");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void oneWrongBitInFlightNeverMakesAnAge(int format) {
        byte[] whole = Mutations.samples().get(format);
        for (int bit = 0; bit < 8 * 250; bit++) {
            byte[] bytes = whole.clone();
            bytes[whole.length * 4 / 10 + bit / 8] ^= (byte) (1 << bit % 8);
            Read read = Read.of(bytes);

            assertThat(read.total()).as("bit %d", bit).isCloseTo(150, within(2.0));
            assertThat(read.first().when().time())
                    .as("bit %d", bit)
                    .isBetween("2030-06-01T10:00:00Z", "2030-06-01T10:10:00Z");
        }
    }
}
