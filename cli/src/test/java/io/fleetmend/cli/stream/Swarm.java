package io.fleetmend.cli.stream;

import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Test fleets: copies of an example drone with seeded ages, serials and damage. */
final class Swarm {
    private static final Path TEMPLATE = Path.of("../examples/contested-supply/problem.json");

    private Swarm() {}

    static Problem of(String fleet, int size) {
        Problem template = template();
        Map<String, Double> scales = template.partTypes().stream()
                .collect(Collectors.toMap(PartType::id, type -> type.life().scale()));
        var random = new SplittableRandom(size);
        List<FleetSystem> systems = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            systems.add(new FleetSystem(
                    system(i),
                    template.systems().get(0).components().stream()
                            .map(part -> new Component(
                                    part.slot(),
                                    part.type(),
                                    random.nextDouble(0.5 * scales.get(part.type())),
                                    random.nextDouble() > 0.05,
                                    "%012x".formatted(random.nextLong(1L << 48)),
                                    Component.Overrides.NONE))
                            .toList()));
        }
        String crew = IntStream.range(0, 1 + size / 20)
                .mapToObj(i -> "{\"id\": \"tech-" + i + "\"}")
                .collect(Collectors.joining(", "));
        return ProblemJson.read(text().replace("forward-base", fleet)
                        .replaceFirst("(?s)\"technicians\": \\[.*?]", "\"technicians\": [" + crew + "]"))
                .withSystems(systems)
                .withPartTypes(template.partTypes().stream()
                        .map(type -> type.withStock(type.spares() * (1 + size / 36), List.of()))
                        .toList());
    }

    static String system(int number) {
        return "drone-%05d".formatted(number);
    }

    private static Problem template() {
        return ProblemJson.read(text());
    }

    private static String text() {
        try {
            return Files.readString(TEMPLATE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
