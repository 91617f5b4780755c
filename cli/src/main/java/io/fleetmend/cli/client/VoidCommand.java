package io.fleetmend.cli.client;

import io.fleetmend.avro.EventVoided;
import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.kafka.KafkaOptions;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.mapping.Events;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Takes back an event or an import. */
@Command(name = "void", description = "Undo an event, or all that one 'send' sent. The history shows both.")
@SuppressWarnings("NullAway.Init")
public final class VoidCommand implements Callable<Integer> {
    @Parameters(paramLabel = "EVENT_OR_IMPORT", description = "An event's id, or the import id that 'send' printed.")
    private String target;

    @Option(names = "--fleet", paramLabel = "ID", required = true, description = "The fleet that it was sent to.")
    private String fleet;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the history.")
    private @Nullable String reason;

    @Mixin
    private DeliveryOptions options;

    @Mixin
    private KafkaOptions kafka;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        options.check();
        if (fleet.isBlank() || target.isBlank()) {
            throw new BadInputException("--fleet and the id to void must not be blank");
        }
        EventVoided payload =
                EventVoided.newBuilder().setEventId(target).setReason(reason).build();
        try (Delivery delivery = new Delivery(kafka.connect(), options)) {
            Receipt receipt =
                    delivery.send(List.of(Events.of(fleet, UUID.randomUUID().toString(), null, payload)));
            receipt.print(spec.commandLine().getErr(), event -> "the void of " + NearestName.quote(target));
            return options.strict || receipt.anyRejected() ? receipt.strictStatus() : 0;
        }
    }
}
