package io.fleetmend.cli.planning;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Terminal;
import io.fleetmend.core.json.ProblemJson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes files for a user to edit into their own fleet. It never overwrites one. */
@Command(name = "init", description = "Write a starter problem file and its tables, to edit into your own fleet.")
@SuppressWarnings("NullAway.Init")
public final class InitCommand implements Runnable {
    private static final String SCHEMA = "problem.schema.json";
    private static final List<String> FILES =
            List.of("problem.json", "components.csv", "stock.csv", "flights.csv", "lives.csv", SCHEMA);

    @Parameters(paramLabel = "FOLDER", arity = "0..1", description = "Where to write. Default: the current folder.")
    private Path folder = Path.of("");

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        List<Path> paths = FILES.stream().map(folder::resolve).toList();
        for (Path path : paths) {
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(path + " exists already, so nothing was written; name another folder");
            }
        }
        for (Path path : paths) {
            try (InputStream starter = starter(path.getFileName().toString())) {
                Files.createDirectories(folder.toAbsolutePath());
                Files.copy(starter, path);
            } catch (IOException e) {
                throw new BadInputException(path + " cannot be written; name a folder that you may write to");
            }
            spec.commandLine().getOut().println(Terminal.safe(path.toString()));
        }
        spec.commandLine()
                .getErr()
                .println(Terminal.safe(
                        "The figures in these files are illustrative. Next: fleetmend plan " + word(paths.get(0))
                                + " --components " + word(paths.get(1)) + " --stock " + word(paths.get(2))));
    }

    private static InputStream starter(String name) {
        return name.equals(SCHEMA)
                ? new ByteArrayInputStream(ProblemJson.schema().getBytes(StandardCharsets.UTF_8))
                : InitCommand.class.getResourceAsStream("starter/" + name);
    }

    private static String word(Path path) {
        return path.toString().contains(" ") ? "\"" + path + "\"" : path.toString();
    }
}
