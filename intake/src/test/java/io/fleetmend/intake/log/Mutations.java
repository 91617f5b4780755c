package io.fleetmend.intake.log;

import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.mavlink.Datagrams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Reads seeded mutations of logs. Its arguments are their number and, in place of its own samples, any files. */
final class Mutations {
    private Mutations() {}

    /** One of each format, with flights of 100 s and 50 s. */
    static List<byte[]> samples() {
        String date = "2030-06-01T10:00:00Z";
        return List.of(
                new Ulog(100)
                        .info("sys_uuid", "0006ab")
                        .bootedAt(date)
                        .text("[logger] /log/2030-06-01/10_01_40.ulg")
                        .idle(20)
                        .armed(2)
                        .battery(1, 7, 3, 90, 1, 0)
                        .batterySerial(1, "PK")
                        .escs(3, 1)
                        .failure(true, 1)
                        .fly(100)
                        .idle(30)
                        .fly(50)
                        .idle(9)
                        .bytes(),
                DataFlash.copter("0047002B 34385105 36363539")
                        .bootedAt(date)
                        .write("PARM", "BATT_MONITOR", 7)
                        .pass(20)
                        .flight(100)
                        .write("ERR", 25, 1)
                        .write("BAT", 0, 16.1, 88)
                        .pass(30)
                        .flight(50)
                        .pass(9)
                        .bytes(),
                new Tlog(date, Tlog.PX4)
                        .idle(20)
                        .uid2("0006ab")
                        .battery(0, "PK", 3, 90)
                        .counter(5)
                        .fly(100)
                        .text("Crash: Disarming")
                        .idle(30)
                        .fly(50)
                        .idle(9)
                        .bytes());
    }

    public static void main(String[] args) throws IOException {
        List<byte[]> logs = new ArrayList<>(args.length > 1 ? List.of() : samples());
        for (int i = 1; i < args.length; i++) {
            logs.add(Files.readAllBytes(Path.of(args[i])));
        }
        int read = 0;
        for (int seed = 0; seed < Integer.parseInt(args[0]); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] bytes = logs.get(seed % logs.size());
            for (int left = 1 + random.nextInt(1 << random.nextInt(7)); left > 0 && bytes.length > 1; left--) {
                bytes = mutate(bytes, random);
            }
            try {
                read += Read.of(bytes).flights().isEmpty() ? 0 : 1;
                new Datagrams().take(Arrays.copyOf(bytes, Math.min(bytes.length, 2000)), frame -> {});
            } catch (BadFileException e) {
                // A refusal is an answer.
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
        System.out.println(read);
    }

    private static byte[] mutate(byte[] original, SplittableRandom random) {
        byte[] bytes = original.clone();
        // Definitions come first, and a fault in them reaches furthest.
        int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 1500));
        int end = Math.min(bytes.length, at + 1 + random.nextInt(1 << random.nextInt(10)));
        switch (random.nextInt(8)) {
            case 0 -> Arrays.fill(bytes, at, end, (byte) (random.nextBoolean() ? 0 : -1));
            case 1 -> System.arraycopy(original, random.nextInt(bytes.length - (end - at) + 1), bytes, at, end - at);
            case 2 ->
                bytes = new Bytes()
                        .add(Arrays.copyOf(bytes, at))
                        .add(Arrays.copyOfRange(bytes, end, bytes.length))
                        .toArray();
            case 3 ->
                bytes = new Bytes()
                        .add(Arrays.copyOf(bytes, end))
                        .add(Arrays.copyOfRange(bytes, at, bytes.length))
                        .toArray();
            case 4 -> bytes = random.nextInt(8) == 0 ? Arrays.copyOf(bytes, end) : bytes;
            case 5 -> bytes[at] = (byte) "0123456789[];: QZaBD".charAt(random.nextInt(20));
            default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        }
        return bytes;
    }
}
