package io.fleetmend.cli.stream;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fleetmend.cli.testing.Program;
import java.util.stream.Stream;

/** Debian's Python, with its Kafka and Avro libraries. Without them a test is skipped, or fails when CI is true. */
final class Python {
    private static final String PROGRAM = "/usr/bin/python3";

    private Python() {}

    static Program run(String... arguments) {
        if (!Boolean.parseBoolean(System.getenv("CI"))) {
            try (Program probe = Program.installed(PROGRAM, "-c", "import avro, confluent_kafka, requests")) {
                assumeTrue(probe.exitStatus() == 0, probe::err);
            }
        }
        return Program.installed(
                PROGRAM, Stream.concat(Stream.of("-B"), Stream.of(arguments)).toArray(String[]::new));
    }
}
