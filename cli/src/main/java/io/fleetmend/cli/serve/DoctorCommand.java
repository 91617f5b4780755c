package io.fleetmend.cli.serve;

import io.fleetmend.cli.Remedies;
import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.kafka.KafkaOptions;
import io.fleetmend.service.checkup.Checkup;
import io.fleetmend.service.checkup.Disk;
import io.fleetmend.service.checkup.Finding;
import io.fleetmend.service.checkup.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Checks what the service depends on. */
@Command(
        name = "doctor",
        description =
                "Check the broker, this login's rights, the topics' settings and the disk, and say what to change.",
        footer = "%nThe exit status is 1 if there is a fault. A warning leaves it at 0.",
        defaultValueProvider = EnvironmentDefaults.class)
@SuppressWarnings("NullAway.Init")
public final class DoctorCommand implements Callable<Integer> {
    @Option(
            names = "--as",
            paramLabel = "ROLE",
            description = "Whose rights to look for: service, producer, sender or subscriber. Default: service.")
    Role role = Role.SERVICE;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "The service's folder, whose disk is checked. Default: fleetmend-data.")
    Path dataDir = DataFolder.USUAL;

    @Mixin
    private KafkaOptions kafka;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        kafka.check();
        List<Finding> findings = new ArrayList<>();
        try {
            findings.addAll(Checkup.of(kafka.connect(), role));
        } catch (IllegalStateException | KafkaException e) {
            findings.add(new Finding(Finding.Level.FAULT, Remedies.added(String.valueOf(e.getMessage()), e)));
        }
        if (role == Role.SERVICE) {
            findings.add(Disk.check(dataDir));
        }
        for (Finding finding : findings) {
            String level = switch (finding.level()) {
                case FINE -> "ok";
                case WARNING -> "warning";
                case FAULT -> "FAULT";
            };
            spec.commandLine().getOut().printf("%-8s %s%n", level, Terminal.safe(finding.text()));
        }
        return findings.stream().anyMatch(finding -> finding.level() == Finding.Level.FAULT) ? 1 : 0;
    }
}
