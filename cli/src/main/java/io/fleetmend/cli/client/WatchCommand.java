package io.fleetmend.cli.client;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.kafka.KafkaOptions;
import io.fleetmend.cli.report.Format;
import io.fleetmend.cli.report.PlanCsv;
import io.fleetmend.cli.report.PlanText;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.mapping.Plans;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.PublishedSchemas;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.html.HtmlPages;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints each committed plan as it arrives. */
@Command(name = "watch", description = "Print plans as the service publishes them.")
@SuppressWarnings("NullAway.Init")
public final class WatchCommand implements Callable<Integer> {
    private static final Duration POLL = Duration.ofMillis(200);

    @Option(names = "--fleet", paramLabel = "ID", description = "Only this fleet's plans.")
    private @Nullable String fleet;

    @Option(names = "--from-beginning", description = "Start with the oldest plan on the topic, not the next one.")
    private boolean fromBeginning;

    @Option(names = "--count", paramLabel = "N", description = "Exit after N plans.")
    long count = Long.MAX_VALUE;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (default), json (one plan a line), or with --count 1 csv or html.")
    Format format = Format.TEXT;

    @Option(names = "--summary", description = "In text, print only each plan's first lines.")
    private boolean summary;

    @Mixin
    private KafkaOptions kafka;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        if (count < 1) {
            throw new BadInputException("--count must be 1 or more, not " + count);
        }
        if (count != 1 && (format == Format.CSV || format == Format.HTML)) {
            throw new BadInputException("a csv or html file holds one plan; add --count 1");
        }
        Map<String, Object> config = kafka.connect();
        PrintWriter out = spec.commandLine().getOut();
        try (var schemas = new PublishedSchemas(config);
                var plans = fromBeginning
                        ? Subscription.fromBeginning(config, Topics.PLANS)
                        : Subscription.fromNow(config, Topics.PLANS)) {
            Codec<PublishedPlan> codec = Codec.of(PublishedPlan.class, schemas);
            spec.commandLine().getErr().println("Waiting for plans; Ctrl-C stops.");
            long left = count;
            while (left > 0 && !out.checkError()) {
                for (ConsumerRecord<String, byte[]> record : plans.poll(POLL)) {
                    if (left > 0 && (fleet == null || fleet.equals(record.key())) && print(record, codec)) {
                        left--;
                    }
                }
            }
        }
        return 0;
    }

    private boolean print(ConsumerRecord<String, byte[]> record, Codec<PublishedPlan> codec) {
        Optional<PublishedPlan> plan =
                Records.decode(record, codec, spec.commandLine().getErr());
        plan.ifPresent(read -> spec.commandLine().getOut().print(render(read, codec)));
        return plan.isPresent();
    }

    private String render(PublishedPlan published, Codec<PublishedPlan> codec) {
        return switch (format) {
            case JSON -> codec.toJson(published) + "\n";
            case CSV -> PlanCsv.write(Plans.toCore(published));
            case HTML -> HtmlPages.plan(Plans.toCore(published));
            case TEXT -> {
                Plan plan = Plans.toCore(published);
                yield PlanHeading.of(published) + "\n" + (summary ? PlanText.summary(plan) + "\n" : PlanText.full(plan))
                        + "\n";
            }
        };
    }
}
