package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.Main;
import io.fleetmend.cli.testing.Patience;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One client command, run in this process to save a JVM's start. */
record Run(int status, String out, String err) {
    static Run of(String server, String command, String... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] all = Stream.concat(
                        Stream.of(
                                command,
                                "--bootstrap-server",
                                server,
                                "--connect-timeout",
                                Patience.LIMIT.toSeconds() + "s"),
                        Stream.of(arguments))
                .toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), all);
        return new Run(status, out.toString(), err.toString());
    }

    /** The standard output of a command that must have succeeded. */
    String output() {
        assertThat(status).as(err).isZero();
        return out;
    }
}
