package io.fleetmend.intake.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Input;
import io.fleetmend.intake.table.TableOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dhatim.fastexcel.Workbook;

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
    private final List<String> notes = new ArrayList<>();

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

    /** To three decimals, without idle zeros. */
    static String plain(double value) {
        return String.format(Locale.ROOT, "%.3f", value).replaceFirst("\\.?0+$", "");
    }

    String notes() {
        return String.join("\n", notes);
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
        return files(flags).flights(Input.of("log.csv", table), ZoneOffset.UTC);
    }

    Map<String, List<LifeRecord>> lives(String table, String... flags) {
        return files(flags).lives(file("lives.csv", table.getBytes(UTF_8)), List.of(), null);
    }

    InputFiles files(String... flags) {
        Map<String, List<String>> given = new HashMap<>();
        for (int i = 0; i < flags.length; i += 2) {
            given.computeIfAbsent(flags[i], flag -> new ArrayList<>()).add(flags[i + 1]);
        }
        TableOptions options = new TableOptions(
                one(given.remove("--encoding"), name -> name),
                one(given.remove("--decimal"), TableOptions.DecimalMark::valueOf),
                one(given.remove("--date-order"), TableOptions.DateOrder::valueOf),
                all(given.remove("--sheet")),
                pairs(given.remove("--column")),
                pairs(given.remove("--blank")),
                pairs(given.remove("--unit")),
                all(given.remove("--ignore")),
                all(given.remove("--fill-down")));
        assertThat(given).as("flags that do not exist").isEmpty();
        return new InputFiles(options, notes::add);
    }

    private static <T> T one(List<String> values, Function<String, T> parse) {
        return values == null ? null : parse.apply(values.get(0).toUpperCase(Locale.ROOT));
    }

    private static List<String> all(List<String> values) {
        return values == null ? List.of() : values;
    }

    private static Map<String, String> pairs(List<String> values) {
        Map<String, String> pairs = new HashMap<>();
        all(values).stream().map(pair -> pair.split("=", 2)).forEach(pair -> pairs.put(pair[0], pair[1]));
        return pairs;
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
