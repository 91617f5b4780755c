package io.fleetmend.service.stream;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.DeliveryCancelled;
import io.fleetmend.avro.EventVoided;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.avro.TechnicianLeft;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Events;
import io.fleetmend.service.query.PartView;
import io.fleetmend.service.rules.Payloads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random histories arrive late, twice and with voids. After every event the service must believe what a naive model
 * makes of the events that have survived. Restarts leave nothing but the store.
 */
class RandomHistoryTest {
    private static final int EVENTS = 150;

    @AutoClose
    private final Rig rig = new Rig(1);

    private final Partition partition = new Partition(rig, 0);
    private final Map<String, PlainFleet.Told> survivors = new LinkedHashMap<>();
    private final Map<String, FleetEvent> accepted = new LinkedHashMap<>();
    private final Map<String, PlainFleet.Told> replaced = new HashMap<>();
    private final Map<String, Problem> frozen = new LinkedHashMap<>();
    private int arrivals;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 40));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theServiceBelievesWhatTheSurvivingEventsSayInTheOrderOfTime(long seed) {
        Random random = new Random(seed);
        partition.setClock(Payloads.minute(100_000));
        Deque<FleetEvent> post = new ArrayDeque<>(delayed(Storyteller.tell(random, EVENTS), random));
        Set<String> retried = new HashSet<>();
        while (!post.isEmpty()) {
            FleetEvent event = post.poll();
            if (!deliver(event) && retried.add(event.getId())) {
                post.add(event);
            }
            if (accepted.size() > Storyteller.opening()) {
                meddle(random);
            }
            if (seed % 2 == 0 && random.nextInt(3) == 0) {
                partition.restart();
            }
        }

        assertThat(accepted).hasSizeGreaterThan(EVENTS / 2);
        assertThat(partition.awaitPlans(frozen.size()))
                .extracting(PublishedPlan::getBreakId)
                .containsExactlyElementsOf(frozen.keySet());
        frozen.forEach((id, problem) -> assertThat(
                        rig.queries.problem(FLEET, id, 1).orElseThrow().systems())
                .as("the problem of %s, whose days are those of its break", id)
                .usingRecursiveComparison()
                .ignoringFields("components.ageDays", "inspections.days")
                .isEqualTo(problem.systems()));
        PlainFleet model = new PlainFleet(survivors.values());
        checkLogbooks(model);
        model.drones
                .keySet()
                .forEach(id -> assertThat(rig.queries.systemLogbook(FLEET, id)).isPresent());
    }

    private void checkLogbooks(PlainFleet model) {
        model.items.forEach((serial, item) -> assertThat(
                        rig.queries.partLogbook(FLEET, serial).orElseThrow().parts())
                .as(() -> "the logbook of " + serial + story())
                .extracting(PartView::age)
                .containsExactly(item.age));
    }

    /** A third of the events are held back, some by a few places and some to the very end. */
    private static List<FleetEvent> delayed(List<FleetEvent> story, Random random) {
        Map<Double, FleetEvent> byArrival = new TreeMap<>();
        for (int i = 0; i < story.size(); i++) {
            boolean late = i >= Storyteller.opening() && random.nextInt(3) == 0;
            byArrival.put(i + (late ? random.nextDouble() * (random.nextBoolean() ? 8 : EVENTS) : 0), story.get(i));
        }
        return List.copyOf(byArrival.values());
    }

    private void meddle(Random random) {
        FleetEvent earlier = List.copyOf(accepted.values())
                .get(accepted.size() - 1 - random.nextInt(random.nextBoolean() ? 4 : accepted.size()));
        String id = "m" + arrivals;
        switch (random.nextInt(24)) {
            case 0, 1, 2 -> deliver(earlier);
            case 3, 4, 5 -> {
                boolean whole = earlier.getImportId() != null && random.nextInt(3) == 0;
                boolean opening = earlier.getId().matches("e\\d")
                        && Integer.parseInt(earlier.getId().substring(1)) < Storyteller.opening();
                if (!opening) {
                    deliver(Events.of(
                            FLEET, id, null, new EventVoided(whole ? earlier.getImportId() : earlier.getId(), null)));
                }
            }
            case 6, 7 -> {
                MissionFlown wrong = earlier.getMissionFlown();
                if (wrong != null && survivors.containsKey(earlier.getId())) {
                    MissionFlown right = MissionFlown.newBuilder(wrong)
                            .setHours(wrong.getHours() + 1)
                            .setReplaces(earlier.getId())
                            .build();
                    deliver(Events.of(FLEET, id, earlier.getTime().plusSeconds(1), right));
                }
            }
            default -> {}
        }
    }

    /** False if the service rejects it. */
    private boolean deliver(FleetEvent event) {
        int before = partition.sent(FleetTopology.REJECTED).size();
        Set<String> impossibleBefore = new PlainFleet(survivors.values()).impossible;
        arrivals++;
        partition.send(event);
        List<String> said = partition.rejections().stream()
                .skip(before)
                .map(Rejection::getMessage)
                .toList();
        assertThat(said).noneMatch(message -> message.contains("the service failed"));
        boolean rejected = said.stream().anyMatch(message -> !message.startsWith("it was applied"));
        boolean first = !accepted.containsKey(event.getId());
        if (rejected && first) {
            checkRejection(event, said);
        } else if (first) {
            accept(event);
        }

        PlainFleet model = new PlainFleet(survivors.values());
        assertThat(PlainFleet.stateOf(rig.queries))
                .as(() -> "after " + Rig.CODECS.events().toJson(event) + story())
                .containsExactlyElementsOf(model.state());
        if (event.getMissionFlown() != null && event.getMissionFlown().getPacks() != null) {
            checkLogbooks(model);
        }
        boolean upsetsWork = model.impossible.stream()
                .anyMatch(id -> !impossibleBefore.contains(id)
                        && survivors.get(id).event().getTaskCompleted() != null);
        assertThat(upsetsWork && said.isEmpty())
                .as(() -> "work stopped counting in silence after "
                        + Rig.CODECS.events().toJson(event) + story())
                .isFalse();
        return !rejected;
    }

    /** The service may not refuse what the model can place, of the kinds of event that the model judges. */
    private void checkRejection(FleetEvent event, List<String> said) {
        SpecificRecord payload = Events.payload(event);
        if (!Set.of(EventVoided.class, MissionFlown.class, DeliveryCancelled.class, TechnicianLeft.class)
                .contains(payload.getClass())) {
            List<PlainFleet.Told> with = new ArrayList<>(survivors.values());
            with.add(new PlainFleet.Told(event, arrivals));
            assertThat(new PlainFleet(with).impossible)
                    .as("%s was rejected: %s", Rig.CODECS.events().toJson(event), said)
                    .contains(event.getId());
        }
    }

    private String story() {
        Set<String> impossible = new PlainFleet(survivors.values()).impossible;
        return survivors.values().stream()
                .sorted(Comparator.comparing(told -> told.event().getTime()))
                .map(told -> "\n" + told.arrival()
                        + (impossible.contains(told.event().getId()) ? " impossible " : " ")
                        + Rig.CODECS.events().toJson(told.event()))
                .collect(Collectors.joining());
    }

    private void accept(FleetEvent event) {
        accepted.put(event.getId(), event);
        if (event.getEventVoided() != null) {
            String target = event.getEventVoided().getEventId();
            List<FleetEvent> newestFirst = new ArrayList<>(accepted.values());
            Collections.reverse(newestFirst);
            newestFirst.stream()
                    .filter(each -> target.equals(each.getId()) || target.equals(each.getImportId()))
                    .forEach(this::takeBack);
        } else if (event.getBreakStarted() != null) {
            frozen.put(
                    event.getBreakStarted().getBreakId(),
                    rig.queries.fleet(FLEET).orElseThrow().problem());
        } else {
            String corrects = event.getMissionFlown() == null
                    ? null
                    : event.getMissionFlown().getReplaces();
            PlainFleet.Told old = corrects == null ? null : survivors.remove(corrects);
            if (old != null) {
                replaced.put(corrects, old);
            }
            survivors.put(event.getId(), new PlainFleet.Told(event, old == null ? arrivals : old.arrival()));
        }
    }

    private void takeBack(FleetEvent event) {
        replaced.remove(event.getId());
        boolean counted = survivors.remove(event.getId()) != null;
        String corrected =
                event.getMissionFlown() == null ? null : event.getMissionFlown().getReplaces();
        if (counted && replaced.containsKey(corrected)) {
            survivors.put(corrected, replaced.remove(corrected));
        }
    }
}
