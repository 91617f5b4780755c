package io.fleetmend.cli.stream;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fleetmend.cli.testing.Program;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Debian's Python, with its Kafka and Avro libraries. Without them a test is skipped, or fails when CI is true. */
public final class Python {
    private static final String PROGRAM = "/usr/bin/python3";

    private Python() {}

    /** Where it is, if it has the libraries. */
    public static Path locate() {
        if (!Boolean.parseBoolean(System.getenv("CI"))) {
            try (Program probe = Program.installed(PROGRAM, "-c", "import avro, confluent_kafka, requests")) {
                assumeTrue(probe.exitStatus() == 0, probe::err);
            }
        }
        return Program.locate(PROGRAM);
    }

    static Program run(String... arguments) {
        return Program.installed(
                locate().toString(),
                Stream.concat(Stream.of("-B"), Stream.of(arguments)).toArray(String[]::new));
    }
}
