package io.fleetmend.intake.mavlink;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.intake.log.Bytes;
import io.fleetmend.intake.log.Tlog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DatagramsTest {
    /** Each second has two heartbeats and a time, which are read, and a message that is not. */
    private static final Tlog HEARD = new Tlog("2030-06-01T10:00:00Z", Tlog.ARDUPILOT)
            .version(1, false)
            .fly(20)
            .version(2, false)
            .fly(20)
            .version(2, true)
            .fly(20);

    @Test
    void eachFrameIsFoundOnceHoweverTheStreamIsCut() {
        Bytes stream = new Bytes();
        HEARD.frames().forEach(stream::add);
        byte[] bytes = stream.toArray();
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Datagrams datagrams = new Datagrams();
            List<Integer> found = new ArrayList<>();
            for (int at = 0, end; at < bytes.length; at = end) {
                end = Math.min(bytes.length, at + 1 + random.nextInt(1 + seed));
                datagrams.take(Arrays.copyOfRange(bytes, at, end), frame -> found.add(frame.message()));
            }
            assertThat(found).as("seed %d", seed).hasSize(180);
        }
    }

    @Test
    void noiseCostsNoWholeFrameAndADamagedOneIsDropped() {
        Datagrams datagrams = new Datagrams();
        List<Integer> found = new ArrayList<>();
        for (byte[] whole : HEARD.frames()) {
            byte[] damaged = whole.clone();
            damaged[11] ^= 1;
            datagrams.take(new byte[] {(byte) 0xFE, (byte) 200, 1, 2, 3, 4, 5, 6, 7}, frame -> found.add(-1));
            datagrams.take(damaged, frame -> found.add(-1));
            datagrams.take(whole, frame -> found.add(frame.message()));
        }
        assertThat(found).hasSize(180).doesNotContain(-1);
    }
}
