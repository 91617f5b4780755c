package io.fleetmend.benchmarks.stream;

import io.fleetmend.cli.broker.EmbeddedBroker;
import io.fleetmend.cli.broker.LocalPorts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;

/** Three processes that are each a broker and a controller, with three replicas of everything and two in sync. */
final class Cluster implements AutoCloseable {
    private static final int NODES = 3;

    final List<Child> brokers = new ArrayList<>();

    private final List<String> addresses = new ArrayList<>();

    Cluster(Path folder, List<String> jvmOptions) throws IOException {
        List<Integer> ports =
                Stream.generate(LocalPorts::free).distinct().limit(2 * NODES).toList();
        String voters = IntStream.range(0, NODES)
                .mapToObj(node -> node + "@" + address(ports.get(NODES + node)))
                .collect(Collectors.joining(","));
        String id = Uuid.randomUuid().toString();
        for (int node = 0; node < NODES; node++) {
            addresses.add(address(ports.get(node)));
            List<String> command = new ArrayList<>(Child.java(jvmOptions, Node.class));
            command.addAll(List.of(
                    folder.resolve("broker-" + node).toString(),
                    String.valueOf(ports.get(node)),
                    "cluster.id=" + id,
                    "node.id=" + node,
                    "controller.quorum.voters=" + voters,
                    "listeners=CLIENT://" + addresses.get(node) + ",CONTROLLER://" + address(ports.get(NODES + node)),
                    "offsets.topic.replication.factor=3",
                    "transaction.state.log.replication.factor=3",
                    "transaction.state.log.min.isr=2",
                    "min.insync.replicas=2",
                    "broker.heartbeat.interval.ms=500",
                    "broker.session.timeout.ms=4000",
                    // As by Kafka's default, the replicas keep a record safe and the disk is not waited for.
                    "log.flush.interval.messages=" + Long.MAX_VALUE));
            brokers.add(new Child(command, folder.resolve("broker-" + node + ".log")));
        }
    }

    private static String address(int port) {
        return LocalPorts.LOOPBACK + ":" + port;
    }

    String servers() {
        return String.join(",", addresses);
    }

    @Override
    public void close() {
        brokers.forEach(Child::close);
    }

    /** One of the processes. It takes its folder, its port and its settings. */
    public static final class Node {
        private Node() {}

        public static void main(String[] args) {
            Map<String, String> settings = Stream.of(args)
                    .skip(2)
                    .map(setting -> setting.split("=", 2))
                    .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
            var unused = EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]), settings);
        }
    }
}
