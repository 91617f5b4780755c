package io.fleetmend.benchmarks.stream;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Three brokers and two instances under steady load. Each round strikes one broker and both instances within
 * seconds, in any order, and waits for the service to catch up. Afterwards the books must balance.
 */
final class Soak {
    /** The least that a broker allows by default. It keeps the rounds short. */
    private static final Duration SESSION = Duration.ofSeconds(6);

    /** Past the session of an instance and that of a broker, with their last heartbeats. */
    private static final Duration PAUSE = SESSION.plusSeconds(2);

    private static final int FAULTS_A_ROUND = 3;
    private static final int LONGEST_GAP_MILLIS = 2_000;

    /** Five processes start over and over, and most lives are too short for the optimizing compiler to pay. */
    private static final List<String> JVM = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g");

    private enum Fault {
        INSTANCE_KILLED("Instances killed"),
        FOLDER_WIPED("Instances killed, with their folder wiped"),
        INSTANCE_PAUSED("Instances paused past their session"),
        INSTANCE_STOPPED("Instances that left and joined again"),
        BROKER_KILLED("Brokers killed"),
        BROKER_PAUSED("Brokers paused past their session");

        final String label;

        Fault(String label) {
            this.label = label;
        }

        boolean isPause() {
            return this == INSTANCE_PAUSED || this == BROKER_PAUSED;
        }
    }

    private static final List<Fault> OF_AN_INSTANCE =
            List.of(Fault.INSTANCE_KILLED, Fault.FOLDER_WIPED, Fault.INSTANCE_PAUSED, Fault.INSTANCE_STOPPED);

    private final SplittableRandom random;
    private final @Nullable Path restWhile;
    private final Map<Fault, Integer> struck = new EnumMap<>(Fault.class);

    private int deaths;

    /** Between two rounds it sends nothing for as long as the file {@code restWhile} exists. */
    Soak(long seed, @Nullable Path restWhile) {
        random = new SplittableRandom(seed);
        this.restWhile = restWhile;
    }

    Traffic.Audit run(int faults) throws Exception {
        Path folder = Rig.newFolder();
        List<String> brokerJvm = new ArrayList<>(JVM);
        brokerJvm.add("-Dorg.slf4j.simpleLogger.defaultLogLevel=error");
        try (var cluster = new Cluster(folder, brokerJvm);
                var rig = new Rig(folder, cluster);
                var traffic = new Traffic(rig, random.split(), true)) {
            Path settings = Files.writeString(
                    rig.folder("kafka.properties"),
                    "replication.factor=3\nsession.timeout.ms=" + SESSION.toMillis() + "\n");
            String[] options = {"--steps", "2000", "--kafka-config", settings.toString()};
            try (var first = new ServeProcess(rig, "first", JVM, options);
                    var second = new ServeProcess(rig, "second", JVM, options)) {
                first.awaitReady();
                second.awaitReady();
                for (int done = 0; done < faults; done += FAULTS_A_ROUND) {
                    round(traffic, cluster.brokers.get(random.nextInt(cluster.brokers.size())), List.of(first, second));
                    traffic.flowUntil("the replicas", () -> inSync(cluster, rig));
                    traffic.flowUntil("the instances", () -> isBack(first) && isBack(second));
                    traffic.flowUntilCaughtUp();
                    System.err.println("fault " + (done + FAULTS_A_ROUND) + " of " + faults);
                    rest();
                }
                Traffic.Audit audit = traffic.audit(first);
                Map<String, String> figures = new LinkedHashMap<>();
                struck.forEach((fault, times) -> figures.put(fault.label, times.toString()));
                figures.put("Instances that ended by themselves", String.valueOf(deaths));
                figures.putAll(audit.figures());
                return new Traffic.Audit(figures, audit.clean() && deaths == 0);
            }
        }
    }

    /** One that has ended by itself fails the soak, which goes on to see whether anything was lost. */
    private boolean isBack(ServeProcess instance) throws Exception {
        try {
            return instance.ready();
        } catch (IOException e) {
            System.err.println(e.getMessage());
            deaths++;
            instance.process.start();
            return false;
        }
    }

    private static boolean inSync(Cluster cluster, Rig rig) throws Exception {
        for (Child broker : cluster.brokers) {
            broker.requireAlive();
        }
        return rig.allReplicasAreInSync();
    }

    private void round(Traffic traffic, Child broker, List<ServeProcess> instances) throws Exception {
        List<Target> targets = new ArrayList<>();
        targets.add(new Target(random.nextBoolean() ? Fault.BROKER_KILLED : Fault.BROKER_PAUSED, broker, null));
        for (ServeProcess instance : instances) {
            Fault fault = OF_AN_INSTANCE.get(random.nextInt(OF_AN_INSTANCE.size()));
            targets.add(random.nextInt(targets.size() + 1), new Target(fault, instance.process, instance));
        }
        List<Blow> blows = new ArrayList<>();
        for (Target target : targets) {
            traffic.flow(gap());
            blows.add(strike(target));
        }
        traffic.flowUntil("the end of the faults", () -> {
            for (Blow blow : List.copyOf(blows)) {
                if (lift(blow)) {
                    blows.remove(blow);
                }
            }
            return blows.isEmpty();
        });
    }

    private record Target(
            Fault fault, Child process, @Nullable ServeProcess instance) {}

    private record Blow(Target target, Instant until) {}

    private Duration gap() {
        return Duration.ofMillis(random.nextInt(LONGEST_GAP_MILLIS));
    }

    private Blow strike(Target target) throws Exception {
        Fault fault = target.fault();
        struck.merge(fault, 1, Integer::sum);
        if (fault.isPause()) {
            target.process().signal("STOP");
        } else if (fault == Fault.INSTANCE_STOPPED) {
            target.process().requireAlive();
            target.process().stop();
        } else {
            target.process().kill();
        }
        return new Blow(target, Instant.now().plus(fault.isPause() ? PAUSE : gap()));
    }

    /** Ends the fault if its time has come. */
    private static boolean lift(Blow blow) throws Exception {
        Target target = blow.target();
        if (Instant.now().isBefore(blow.until())
                || (target.fault() == Fault.INSTANCE_STOPPED && target.process().isAlive())) {
            return false;
        }
        if (target.fault() == Fault.FOLDER_WIPED) {
            requireNonNull(target.instance()).wipe();
        }
        if (target.fault().isPause()) {
            target.process().signal("CONT");
        } else {
            target.process().start();
        }
        return true;
    }

    private void rest() throws InterruptedException {
        if (restWhile != null && Files.exists(restWhile)) {
            System.err.println("resting");
            while (Files.exists(restWhile)) {
                Thread.sleep(200);
            }
        }
    }
}
