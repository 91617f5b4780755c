package io.fleetmend.cli.kafka;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Causes;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Turns a cluster that cannot be used into one line within seconds, where Kafka's clients retry in silence. */
final class BrokerProbe {
    private BrokerProbe() {}

    static void require(Map<String, Object> settings, Duration timeout) {
        Object servers = settings.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
        Admin admin = create(settings, servers);
        try {
            int millis = (int) Math.min(timeout.toMillis(), Integer.MAX_VALUE);
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(millis))
                    .nodes()
                    .get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof AuthenticationException refusal) {
                throw new IllegalStateException(
                        "cannot log in to the Kafka broker at %s: %s; check the SASL and TLS settings"
                                .formatted(servers, Causes.rootMessage(refusal)),
                        e);
            }
            throw new IllegalStateException(
                    ("no Kafka broker answers at %s; start one with 'fleetmend serve', or check --bootstrap-server"
                                    + " and the security settings in --kafka-config")
                            .formatted(servers),
                    e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static Admin create(Map<String, Object> settings, @Nullable Object servers) {
        try {
            return Admin.create(settings);
        } catch (KafkaException e) {
            String detail = Causes.rootMessage(e);
            if (detail.contains("No resolvable bootstrap urls")) {
                throw new IllegalStateException("the host of " + servers + " is unknown; check --bootstrap-server", e);
            }
            // The parser of a JAAS entry quotes the token that it stumbled on, which may be the password.
            throw new BadInputException("the Kafka client settings cannot be used: "
                    + (fromJaas(Causes.root(e))
                            ? "sasl.jaas.config is missing or malformed; quote its values and end it with ;"
                            : detail));
        }
    }

    private static boolean fromJaas(Throwable cause) {
        return Stream.of(cause.getStackTrace())
                .anyMatch(frame -> frame.getClassName().contains(".Jaas"));
    }
}
