package io.fleetmend.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.cli.table.TableOptions;
import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import picocli.CommandLine;

/** Writes files to a folder and reads them as a command with the given flags would. */
final class Desk {
    private static final String PROBLEM = """
            {"fleet": "north", "mission": {"hours": 2, "cycles": 4}, "breakMinutes": 60,
             "goal": {"maximize": "ready-count", "minReliability": 0.5}, "technicians": [{"id": "t1"}],
             "partTypes": [
              {"id": "motor", "shape": 2, "scale": 300, "spares": 9, "replaceMinutes": 10, "usedSpares": [{"serial": "u", "age": 5}]},
              {"id": "battery", "shape": 3, "scale": 400, "unit": "cycles", "spares": 9, "replaceMinutes": 2}]%s}
            """;

    private final Path folder;
    private final StringWriter err = new StringWriter();

    Desk(Path folder) {
        this.folder = folder;
    }

    static byte[] workbook(Consumer<Workbook> content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            content.accept(workbook);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    String notes() {
        return err.toString();
    }

    List<FleetSystem> components(String table, String... flags) {
        return components(table.getBytes(UTF_8), flags);
    }

    List<FleetSystem> components(byte[] table, String... flags) {
        return files(flags).problem(problem(""), file("parts.csv", table), null).systems();
    }

    List<PartType> stock(String table, String... flags) {
        return files(flags)
                .problem(problem(", \"systems\": []"), null, file("stock.csv", table.getBytes(UTF_8)))
                .partTypes();
    }

    List<Flight> flights(String table, String... flags) {
        return flights(table.getBytes(UTF_8), flags);
    }

    List<Flight> flights(byte[] table, String... flags) {
        return files(flags).flights(file("log.csv", table), ZoneOffset.UTC);
    }

    Map<String, List<LifeRecord>> lives(String table, String... flags) {
        return files(flags).lives(file("lives.csv", table.getBytes(UTF_8)), List.of());
    }

    InputFiles files(String... flags) {
        TableOptions options = new TableOptions();
        if (flags.length > 0) {
            new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(flags);
        }
        return new InputFiles(options, new PrintWriter(err, true));
    }

    Path problem(String moreFields) {
        return file("problem.json", PROBLEM.formatted(moreFields).getBytes(UTF_8));
    }

    Path file(String name, byte[] content) {
        try {
            return Files.write(folder.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
