package io.fleetmend.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a command that ran in this process printed, and its exit status. */
public record Outcome(int status, String out, String err) {
    public static Outcome of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Outcome(status, out.toString(), err.toString());
    }

    /** The standard output of a command that must have succeeded. */
    public String result() {
        assertThat(status).as(err).isZero();
        return out;
    }

    /** The standard error of a command that must have refused its input and printed no result. */
    public String refusal() {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        return err;
    }
}
