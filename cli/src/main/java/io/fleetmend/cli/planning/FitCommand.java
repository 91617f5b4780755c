package io.fleetmend.cli.planning;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.input.TableFlags;
import io.fleetmend.cli.report.Figures;
import io.fleetmend.cli.report.FitReport;
import io.fleetmend.cli.report.Format;
import io.fleetmend.core.fit.Agreement;
import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.fit.WeibullFit;
import io.fleetmend.core.internal.json.Document;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.intake.input.InputFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Estimates each part type's lifetime from a table of lives. */
@Command(name = "fit", description = "Estimate each part type's Weibull lifetime from its failure history.")
@SuppressWarnings("NullAway.Init")
public final class FitCommand implements Runnable {
    @Parameters(
            paramLabel = "FILE",
            description = "A table (CSV, TSV, xlsx): age and failed, or installed and removed.")
    private Path file;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json, csv, or html with plots.")
    private Format format = Format.TEXT;

    @Option(
            names = "--problem",
            paramLabel = "FILE",
            description = "Test this problem file's lifetimes against the data.")
    private @Nullable Path problemFile;

    @Option(names = "--apply", description = "Print that problem file with the fitted shapes and scales in it.")
    private boolean apply;

    @Option(
            names = "--shape",
            paramLabel = "X",
            description = "The shape to assume where the data settle none. Default: the problem file's, or else 1.")
    private @Nullable Double shape;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description =
                    "The day on which a table of dates was true, such as 2026-01-31. Parts still in use age until then.")
    private @Nullable LocalDate asOf;

    @Mixin
    private TableFlags tables;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        if (apply && problemFile == null) {
            throw new BadInputException("--apply needs --problem FILE");
        }
        if (shape != null && !(shape > 0 && shape <= Limits.SHAPE)) {
            throw new BadInputException("--shape must be above 0 and at most " + Figures.precise(Limits.SHAPE));
        }
        InputFiles files = tables.files(err());
        String json = problemFile == null ? "" : files.text(problemFile);
        List<PartType> types = problemFile == null
                ? List.of()
                : InputFiles.parse(problemFile, json, false).partTypes();
        Map<String, Weibull> configured = types.stream().collect(Collectors.toMap(PartType::id, PartType::life));
        Map<String, Fit> fits = new LinkedHashMap<>();
        Map<String, Agreement> agreements = new HashMap<>();
        files.lives(file, types, asOf).forEach((type, lives) -> {
            Weibull believed = configured.get(type);
            fits.put(type, WeibullFit.of(lives, shape != null ? shape : believed != null ? believed.shape() : 1));
            if (believed != null) {
                agreements.put(type, WeibullFit.compare(lives, believed));
            }
        });
        spec.commandLine()
                .getOut()
                .print(apply ? applied(json, types, fits) : FitReport.write(fits, types, agreements, format));
    }

    /** Only full fits are adopted: a fallback knows less than whoever wrote the file may. */
    private String applied(String json, List<PartType> types, Map<String, Fit> fits) {
        Map<String, String> numbers = new HashMap<>();
        for (int i = 0; i < types.size(); i++) {
            String name = NearestName.quote(types.get(i).id());
            Fit fit = fits.get(types.get(i).id());
            Fit.Estimate estimate =
                    fit == null || fit.method() != Fit.Method.MAXIMUM_LIKELIHOOD ? null : fit.estimate();
            if (fit == null || estimate == null || estimate.life().scale() > Limits.USE) {
                Terminal.note(err(), name + " is left as it is: the data do not settle its lifetime");
                continue;
            }
            numbers.put(
                    "/partTypes/" + i + "/shape",
                    Figures.precise(estimate.life().shape()));
            numbers.put(
                    "/partTypes/" + i + "/scale",
                    Figures.precise(estimate.life().scale()));
            if (!fit.note().isEmpty()) {
                Terminal.note(err(), name + ": " + fit.note());
            }
        }
        return Document.replaceNumbers(json, numbers);
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
