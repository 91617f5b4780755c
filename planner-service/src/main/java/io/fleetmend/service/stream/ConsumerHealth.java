package io.fleetmend.service.stream;

import io.fleetmend.schemas.topic.Topics;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.Metric;
import org.apache.kafka.streams.KafkaStreams;

/** What the consumers' own metrics say of the service's contact with the broker. */
public final class ConsumerHealth {
    private static final int STUCK_SECONDS = 30;

    private final KafkaStreams streams;
    private final double sessionSeconds;

    public ConsumerHealth(KafkaStreams streams, Properties settings) {
        this.streams = streams;
        sessionSeconds =
                Double.parseDouble(String.valueOf(settings.get(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG))) / 1000;
    }

    /** Kafka Streams stays "running" while the broker is away, but its consumers send no heartbeats then. */
    public boolean inContact() {
        return named("last-heartbeat-seconds-ago").noneMatch(metric -> value(metric) > sessionSeconds);
    }

    /** Whether a stream thread has not come back for records for far longer than any should take. */
    public boolean isStuck() {
        return named("last-poll-seconds-ago")
                .filter(metric -> !metric.metricName()
                        .tags()
                        .getOrDefault("client-id", "")
                        .contains("restore"))
                .anyMatch(metric -> value(metric) > STUCK_SECONDS);
    }

    /** Records of the local partitions that are still to be fetched. */
    public double lag() {
        return named("records-lag")
                // Some clients write the dots of a topic's name as underscores, and some both ways.
                .filter(metric -> Topics.EVENTS.equals(
                        metric.metricName().tags().getOrDefault("topic", "").replace('_', '.')))
                .collect(Collectors.toMap(
                        metric -> metric.metricName().tags().get("partition"), ConsumerHealth::value, Math::max))
                .values()
                .stream()
                .reduce(0.0, Double::sum);
    }

    private Stream<? extends Metric> named(String name) {
        return streams.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals(name));
    }

    private static double value(Metric metric) {
        return metric.metricValue() instanceof Double value && !value.isNaN() ? value : 0;
    }
}
