package io.fleetmend.cli;

import io.fleetmend.core.json.InvalidJsonException;
import io.fleetmend.core.problem.InvalidProblemException;
import io.fleetmend.intake.BadFileException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code fleetmend} command. Exit status: 0 done, 2 bad input or usage, 1 anything else. */
@Command(
        name = "fleetmend",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        usageHelpAutoWidth = false,
        usageHelpWidth = 100,
        sortOptions = false,
        sortSynopsis = false,
        description = "Plans the maintenance of a drone swarm between two missions.")
public final class Main {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    /** The commands that may run a service or a broker, whose libraries meet errors that no caller sees. */
    private static final Set<String> HOSTS = Set.of("serve", "demo", "backup", "restore");

    @Option(
            names = {"-v", "--verbose"},
            scope = ScopeType.INHERIT,
            description = "Show the libraries' logs, and a stack trace on failure.")
    private boolean verbose;

    private Main() {}

    /** In the order of the help. Lambdas, unlike constructor references, load no class until they are called. */
    private static Map<String, Supplier<Object>> subcommands() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("plan", () -> new io.fleetmend.cli.planning.PlanCommand());
        commands.put("frontier", () -> new io.fleetmend.cli.planning.FrontierCommand());
        commands.put("forecast", () -> new io.fleetmend.cli.planning.ForecastCommand());
        commands.put("fit", () -> new io.fleetmend.cli.planning.FitCommand());
        commands.put("flights", () -> new io.fleetmend.cli.planning.FlightsCommand());
        commands.put("init", () -> new io.fleetmend.cli.planning.InitCommand());
        commands.put("demo", () -> new io.fleetmend.cli.serve.DemoCommand());
        commands.put("serve", () -> new io.fleetmend.cli.serve.ServeCommand());
        commands.put("token", () -> new io.fleetmend.cli.serve.TokenCommand());
        commands.put("doctor", () -> new io.fleetmend.cli.serve.DoctorCommand());
        commands.put("backup", () -> new io.fleetmend.cli.serve.BackupCommand());
        commands.put("restore", () -> new io.fleetmend.cli.serve.RestoreCommand());
        commands.put("send", () -> new io.fleetmend.cli.client.SendCommand());
        commands.put("bridge", () -> new io.fleetmend.cli.bridge.BridgeCommand());
        commands.put("void", () -> new io.fleetmend.cli.client.VoidCommand());
        commands.put("watch", () -> new io.fleetmend.cli.client.WatchCommand());
        commands.put("rejected", () -> new io.fleetmend.cli.client.RejectedCommand());
        commands.put("logbook", () -> new io.fleetmend.cli.record.LogbookCommand());
        commands.put("due", () -> new io.fleetmend.cli.record.DueCommand());
        commands.put("simulate", () -> new io.fleetmend.cli.simulation.SimulateCommand());
        commands.put("compare", () -> new io.fleetmend.cli.simulation.CompareCommand());
        commands.put("record", () -> new io.fleetmend.cli.simulation.RecordCommand());
        commands.put("replay", () -> new io.fleetmend.cli.simulation.ReplayCommand());
        commands.put("export", () -> new io.fleetmend.cli.simulation.ExportCommand());
        return commands;
    }

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        configureLogs(List.of(args).contains("--verbose") || List.of(args).contains("-v"));
        if (args.length > 0 && HOSTS.contains(args[0])) {
            System.getProperties().putIfAbsent("slf4j.provider", "io.fleetmend.cli.log.OperatorLog");
            System.getProperties().putIfAbsent("slf4j.internal.verbosity", "WARN");
        }
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    /** Runs one command in this process and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = commandLine(args);
        Main root = line.getCommand();
        line.setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((e, given) -> misused(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> root.failed(e, err));
        if (args.length == 0) {
            line.usage(err);
            return BAD_INPUT;
        }
        try {
            int status = line.execute(args);
            return out.checkError() && status == 0 ? report(err, "the output could not be written", FAILED) : status;
        } catch (OutOfMemoryError e) {
            return report(err, "out of memory; allow more, for example with JAVA_OPTS=-Xmx4g", FAILED);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** The parser for these arguments. If they name a command it has only that one, which starts sooner. */
    static CommandLine commandLine(String... args) {
        CommandLine line = new CommandLine(new Main());
        Map<String, Supplier<Object>> commands = subcommands();
        if (args.length > 0 && commands.containsKey(args[0])) {
            commands.keySet().retainAll(Set.of(args[0]));
        }
        commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Duration.class, new DurationConverter());
    }

    /** Must run before the first logger is made. A setting given in JAVA_OPTS wins. */
    private static void configureLogs(boolean verbose) {
        Map.of(
                        "defaultLogLevel",
                        verbose ? "info" : "off",
                        "log.io.fleetmend",
                        verbose ? "debug" : "info",
                        "showDateTime",
                        "true",
                        "dateTimeFormat",
                        "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
                        "showThreadName",
                        String.valueOf(verbose),
                        "showShortLogName",
                        "true")
                .forEach((key, value) -> System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + key, value));
    }

    private static int misused(ParameterException e, PrintWriter err) {
        String hint = "see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
        if (e instanceof UnmatchedArgumentException unknown
                && !unknown.getSuggestions().isEmpty()) {
            hint = "did you mean " + unknown.getSuggestions().get(0) + "? Or " + hint;
        }
        return report(err, e.getMessage() + "; " + hint, BAD_INPUT);
    }

    private int failed(Exception e, PrintWriter err) {
        if (verbose) {
            e.printStackTrace(err);
        }
        String message = e.getMessage() == null ? e + "; --verbose shows where" : e.getMessage();
        boolean bad = e instanceof BadInputException
                || e instanceof BadFileException
                || e instanceof InvalidProblemException
                || e instanceof InvalidJsonException;
        return report(
                err, e instanceof KafkaException ? Remedies.added(message, e) : message, bad ? BAD_INPUT : FAILED);
    }

    private static int report(PrintWriter err, String message, int status) {
        message.lines().forEach(text -> err.println("fleetmend: " + Terminal.safe(text)));
        return status;
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"fleetmend " + (version == null ? "(not packaged)" : version)};
        }
    }
}
