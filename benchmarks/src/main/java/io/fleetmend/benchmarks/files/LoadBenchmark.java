package io.fleetmend.benchmarks.files;

import io.fleetmend.benchmarks.Table;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.Csv;
import io.fleetmend.intake.input.InputFiles;
import io.fleetmend.intake.table.TableOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times a fresh JVM from its start until it holds the validated problem. */
@Command(name = "files", description = "Loads one fleet from CSV, xlsx and JSON.")
public final class LoadBenchmark implements Callable<Integer> {
    private static final int SLOTS = 20;
    private static final int RUNS = 3;
    private static final String PROBLEM = """
            {"fleet": "load", "mission": {"hours": 2}, "breakMinutes": 60, "technicians": [{"id": "t1"}],
             "goal": {"maximize": "ready-count", "minReliability": 0.8},
             "partTypes": [{"id": "motor", "shape": 2, "scale": 300, "replaceMinutes": 10}]}
            """;

    @Option(names = "--components", description = "Rows of the table. Default: 200000.")
    int components = 200_000;

    /** The process that is timed. Its arguments are the problem file and, if there is one, the table. */
    public static void main(String[] args) {
        load(Path.of(args[0]), args.length > 1 ? Path.of(args[1]) : null);
    }

    private static Problem load(Path problem, @Nullable Path table) {
        return new InputFiles(TableOptions.NONE, System.err::println).problem(problem, table, null);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("fleetmend-load");
        List<List<?>> rows = rows();
        Path problem = Files.writeString(folder.resolve("problem.json"), PROBLEM);
        Path csv = Files.writeString(folder.resolve("components.csv"), Csv.write(rows));
        Path xlsx = workbook(folder.resolve("components.xlsx"), rows);
        Path json = Files.writeString(folder.resolve("whole.json"), ProblemJson.write(load(problem, csv)));
        Table table = new Table("File", "MB", "Slowest of " + RUNS + " runs (s)");
        table.row("CSV", megabytes(csv), slowest(problem, csv));
        table.row("xlsx", megabytes(xlsx), slowest(problem, xlsx));
        table.row("JSON", megabytes(json), slowest(json));
        System.out.print(table);
        for (Path path : List.of(problem, csv, xlsx, json, folder)) {
            Files.delete(path);
        }
        return 0;
    }

    private List<List<?>> rows() {
        SplittableRandom random = new SplittableRandom(1);
        List<List<?>> rows = new ArrayList<>();
        rows.add(List.of("system", "slot", "type", "age", "working", "serial"));
        for (int i = 0; i < components; i++) {
            String working = random.nextInt(20) == 0 ? "no" : "yes";
            rows.add(List.of(
                    "d" + i / SLOTS, "slot-" + i % SLOTS, "motor", random.nextInt(3000) / 10.0, working, "S" + i));
        }
        return rows;
    }

    private static Path workbook(Path file, List<List<?>> rows) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "benchmark", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("components");
            for (int r = 0; r < rows.size(); r++) {
                for (int c = 0; c < rows.get(r).size(); c++) {
                    if (rows.get(r).get(c) instanceof Number number) {
                        sheet.value(r, c, number);
                    } else {
                        sheet.value(r, c, rows.get(r).get(c).toString());
                    }
                }
            }
        }
        return file;
    }

    private static String slowest(Path... files) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                LoadBenchmark.class.getName()));
        Stream.of(files).map(Path::toString).forEach(command::add);
        long slowest = 0;
        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
                throw new IOException("loading failed");
            }
            slowest = Math.max(slowest, System.nanoTime() - start);
        }
        return Table.fixed(slowest / 1e9, 1);
    }

    private static String megabytes(Path file) throws IOException {
        return Table.fixed(Files.size(file) / 1e6, 1);
    }
}
