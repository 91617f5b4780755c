package io.fleetmend.service.rules;

import io.fleetmend.avro.BreakScheduled;
import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PartChange;
import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Reading;
import io.fleetmend.avro.SolverSpec;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.avro.TaskFailed;
import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.mapping.Problems;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** A tiny fleet and the events of its life. Drone "a" has a motor "a-m" of 10 hours and a battery "a-b" of 5 cycles. */
public final class Payloads {
    public static final String FLEET = "north";
    public static final Instant START = Instant.parse("2024-03-01T08:00:00Z");

    private Payloads() {}

    public static Instant minute(int minute) {
        return START.plus(Duration.ofMinutes(minute));
    }

    /** Breaks of an hour and one technician. A part is replaced in 10 minutes and cannibalized in 15. */
    public static FleetDefined definition() {
        List<PartType> types = List.of(
                PartType.of("motor", new Weibull(2, 100), 10).withCannibalization(15, 0.5),
                PartType.of("battery", new Weibull(1, 300), 10).withLife(new Weibull(1, 300), Unit.CYCLES, null));
        FleetDefined definition = Problems.definition(new Problem(
                FLEET,
                new Mission(1, 2.0),
                60,
                new Goal.ReadyCount(0.9),
                Cannibalization.DONOR_AGE,
                types,
                List.of(),
                List.of(Technician.of("kim")),
                List.of(),
                null,
                null));
        definition.setSolver(new SolverSpec(1L, 2_000L, null));
        return definition;
    }

    public static Plan solve(Problem problem, SolveOptions options) {
        return Planner.plan(problem, options.withoutAdditions());
    }

    public static SystemRegistered drone(String id) {
        return drone(id, id + "-m", 10, true);
    }

    public static SystemRegistered drone(String id, String motorSerial, double motorAge, boolean motorWorks) {
        return Problems.registration(new FleetSystem(
                id,
                List.of(
                        new Component("motor", "motor", motorAge, motorWorks, motorSerial, Component.Overrides.NONE),
                        new Component("battery", "battery", 5, true, id + "-b", Component.Overrides.NONE))));
    }

    public static HealthReported motor(String system, Double age, Boolean working, String serial) {
        return new HealthReported(system, List.of(new Reading("motor", age, working, serial)));
    }

    public static HealthReported motorAge(String system, double age) {
        return motor(system, age, null, null);
    }

    public static HealthReported motorFailed(String system) {
        return motor(system, null, false, null);
    }

    public static MissionFlown flown(String system, double hours) {
        return new MissionFlown(system, hours, 2.0);
    }

    public static StockCounted motors(int count) {
        return new StockCounted("motor", count, null);
    }

    public static StockDelivered delivered(int motors) {
        return new StockDelivered(Map.of("motor", motors), null);
    }

    public static BreakStarted breakStarts(String id) {
        return BreakStarted.newBuilder().setBreakId(id).build();
    }

    public static BreakScheduled.Builder scheduled(String id, Instant start) {
        return BreakScheduled.newBuilder().setScheduleId(id).setStart(start);
    }

    public static TaskCompleted newMotor(String system, String serial) {
        return new TaskCompleted(null, null, new PartChange(system, "motor", null, null, null), serial, false);
    }

    public static TaskCompleted usedMotor(String system, String serial) {
        return new TaskCompleted(null, null, new PartChange(system, "motor", serial, null, null), null, false);
    }

    public static TaskCompleted donatedMotor(String system, String donor) {
        return new TaskCompleted(null, null, new PartChange(system, "motor", null, donor, "motor"), null, false);
    }

    public static TaskCompleted done(PublishedPlan plan, PlanTask task) {
        return new TaskCompleted(plan.getBreakId(), task.getId(), null, null, false);
    }

    public static TaskFailed failed(PublishedPlan plan, PlanTask task) {
        return new TaskFailed(plan.getBreakId(), task.getId(), "stripped thread", false);
    }
}
