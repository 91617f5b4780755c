package io.fleetmend.service.http;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.fit.Agreement;
import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.fit.WeibullFit;
import io.fleetmend.core.internal.reliability.Adoption;
import io.fleetmend.core.internal.reliability.DueList;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.core.task.Task;
import io.fleetmend.mapping.Plans;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.service.html.LogbookSheets;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.query.FleetView;
import io.fleetmend.service.query.Logbook;
import io.fleetmend.service.query.Page;
import io.fleetmend.service.query.Paperwork;
import io.fleetmend.service.query.PlanView;
import io.fleetmend.service.query.TaskTimes;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Overrules;
import io.fleetmend.service.state.Papers;
import io.fleetmend.service.state.PlanHeadline;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers one request about a fleet that this instance holds. */
final class FleetAnswers {
    private static final Codec<PublishedPlan> PLANS = Codec.of(PublishedPlan.class);
    private static final int RECENT_BREAKS = 50;

    record Systems(List<Readiness.SystemState> systems, List<Readiness.Slot> dueSoon) {}

    /**
     * @param state null once the system is retired
     * @param standing the overrules that last until they are lifted. The state has those for one break too
     */
    record SystemDetail(
            Readiness.@Nullable SystemState state,
            List<Readiness.Slot> slots,
            List<Papers.Finding> findings,
            List<Readiness.Check> inspections,
            Overrules standing,
            List<HistoryEntry> history,
            @Nullable String next) {}

    /** @param next the cursor of the older entries, if there are any */
    record History(List<?> history, @Nullable String next) {
        static History of(Page<?> page) {
            return new History(page.entries(), page.next());
        }
    }

    /** @param adoptable the data settle both shape and scale, with failures enough to plan by */
    record Lifetime(String partType, Unit unit, Weibull configured, Fit fit, Agreement agreement, boolean adoptable) {}

    record Assumptions(Mission mission, @Nullable Outlook outlook) {}

    record Failed(
            String id,
            Task.Kind kind,
            String system,
            @Nullable String slot,
            @Nullable String access,
            @Nullable String inspection,
            List<String> technicians) {
        static Failed of(Paperwork.FailedTask failed) {
            Task task = failed.task();
            return new Failed(
                    failed.id(),
                    task.kind(),
                    task.system(),
                    task.slot(),
                    task.access(),
                    task.inspection(),
                    task.technicians());
        }
    }

    private record Revision(String breakId, int number) {}

    private final FleetQueries queries;
    private final String fleet;
    private final Context request;

    FleetAnswers(FleetQueries queries, String fleet, Context request) {
        this.queries = queries;
        this.fleet = fleet;
        this.request = request;
    }

    FormAnswers forForms() {
        return new FormAnswers(this, queries, fleet, request);
    }

    /** Changes whenever any answer may have. */
    long version() {
        return queries.summary(fleet).orElseThrow(this::unknownFleet).version();
    }

    Overview overview() {
        return Overview.of(
                queries.summary(fleet).orElseThrow(this::unknownFleet),
                view(),
                queries.breaks(fleet, RECENT_BREAKS),
                queries.paperwork());
    }

    Systems systems() {
        Readiness readiness =
                new Readiness(view().problem(), queries.paperwork().openFindings(fleet));
        return new Systems(readiness.systems(), readiness.dueSoon());
    }

    SystemDetail system() {
        String id = Parameters.required(request, "system");
        Problem problem = view().problem();
        Page<HistoryEntry> history =
                queries.systemHistory(fleet, id, Parameters.cursor(request), Parameters.limit(request));
        Optional<FleetSystem> found = problem.systems().stream()
                .filter(system -> system.id().equals(id))
                .findAny();
        if (found.isPresent()) {
            List<Papers.Finding> findings = queries.findings(fleet, id);
            Readiness readiness = new Readiness(problem, Map.of(id, findings.size()));
            return new SystemDetail(
                    readiness.state(found.get()),
                    readiness.slots(found.get()),
                    findings,
                    readiness.inspections(found.get()),
                    queries.orders(fleet, id).standing(),
                    history.entries(),
                    history.next());
        }
        if (history.entries().isEmpty()) {
            throw unknownSystem(id, problem);
        }
        return new SystemDetail(
                null, List.of(), List.of(), List.of(), Overrules.NONE, history.entries(), history.next());
    }

    History part() {
        return History.of(queries.partHistory(
                fleet, Parameters.required(request, "serial"), Parameters.cursor(request), Parameters.limit(request)));
    }

    History history() {
        return History.of(queries.facts(fleet, Parameters.cursor(request), Parameters.limit(request)));
    }

    Object unserviceable() {
        return Map.of("parts", queries.unserviceable(fleet));
    }

    DueList due() {
        return DueList.of(
                view().problem(),
                requireNonNullElse(Parameters.positive(request, "days", Limits.MISSIONS), DueList.USUAL_DAYS),
                requireNonNullElse(Parameters.positive(request, "missions", Limits.MISSIONS), DueList.USUAL_MISSIONS));
    }

    TaskTimes taskTimes() {
        return queries.taskTimes(fleet).orElseThrow(this::unknownFleet);
    }

    Object logbook() {
        boolean ofSystem = request.queryParam("system") != null;
        if (ofSystem == (request.queryParam("serial") != null)) {
            throw Refusal.badRequest("give one of the query parameters system and serial");
        }
        String name = Parameters.required(request, ofSystem ? "system" : "serial");
        Logbook book = (ofSystem ? queries.systemLogbook(fleet, name) : queries.partLogbook(fleet, name))
                .orElseThrow(() -> ofSystem
                        ? unknownSystem(name, view().problem())
                        : Refusal.notFound("the fleet has no record of the serial " + NearestName.quote(name)
                                + "; check its spelling and case"));
        return switch (requireNonNullElse(request.queryParam("format"), "json")) {
            case "json" -> book;
            case "csv" -> Download.csv("logbook-" + name, LogbookSheets.rows(book));
            case "html" -> Download.html("logbook-" + name, LogbookSheets.report(book));
            default -> throw Refusal.badRequest("the query parameter format must be json, csv or html");
        };
    }

    private static Refusal unknownSystem(String id, Problem problem) {
        List<String> known = problem.systems().stream().map(FleetSystem::id).toList();
        return Refusal.notFound(
                "the fleet has no system " + NearestName.quote(id) + "; " + NearestName.hint(id, known));
    }

    Object plans() {
        return Map.of("plans", queries.plans(fleet, Parameters.limit(request)));
    }

    String plan() {
        return PLANS.toJson(planView().plan());
    }

    Object progress() {
        PlanView view = planView();
        return Map.of(
                "tasks",
                new TreeMap<>(view.progress()),
                "failed",
                queries.paperwork().failedTasks(fleet, view.plan().getBreakId()).stream()
                        .map(Failed::of)
                        .toList());
    }

    /** Who reported each of a technician's tasks, and which of their systems are signed off. */
    Object card() {
        String technician = Parameters.required(request, "technician");
        PublishedPlan plan = planView().plan();
        Paperwork paperwork = queries.paperwork();
        List<PlanTask> tasks = plan.getTasks().stream()
                .filter(task -> task.getTechnicians().contains(technician))
                .toList();
        Stream<String> failed = paperwork.failedTasks(fleet, plan.getBreakId()).stream()
                .filter(each -> each.task().technicians().contains(technician))
                .map(Paperwork.FailedTask::id);
        return Map.of(
                "reports",
                paperwork.taskSignatures(
                        fleet,
                        plan.getBreakId(),
                        Stream.concat(tasks.stream().map(PlanTask::getId), failed)
                                .toList()),
                "releases",
                paperwork.releases(
                        fleet,
                        tasks.stream().map(PlanTask::getSystem).distinct().toList()));
    }

    /** What a plan took for given, as a problem file has it. */
    Object assumptions() {
        Revision revision = revision();
        Problem problem =
                queries.problem(fleet, revision.breakId(), revision.number()).orElseThrow(() -> unknownPlan(revision));
        return new Assumptions(problem.mission(), problem.outlook());
    }

    /** The published plan of the break that the request names, if it names one. */
    Optional<Plan> namedPlan() {
        return request.queryParam("breakId") == null
                ? Optional.empty()
                : Optional.of(Plans.toCore(planView().plan()));
    }

    /** The problem behind the plan that the request names, or else the fleet as it is now. */
    Problem problem() {
        if (request.queryParam("breakId") == null && request.queryParam("revision") == null) {
            return view().problem();
        }
        Revision revision = revision();
        return queries.problem(fleet, revision.breakId(), revision.number()).orElseThrow(() -> unknownPlan(revision));
    }

    Object lifetimes() {
        var lives = queries.livesToFit(fleet);
        List<Lifetime> lifetimes = new ArrayList<>();
        for (PartType type : view().problem().partTypes()) {
            List<LifeRecord> records = lives.getOrDefault(type.id(), List.of());
            Fit fit = WeibullFit.of(records, type.life().shape());
            lifetimes.add(new Lifetime(
                    type.id(),
                    type.unit(),
                    type.life(),
                    fit,
                    WeibullFit.compare(records, type.life()),
                    Adoption.allows(fit)));
        }
        return Map.of("lifetimes", lifetimes);
    }

    private PlanView planView() {
        Revision revision = revision();
        return queries.plan(fleet, revision.breakId(), revision.number()).orElseThrow(() -> unknownPlan(revision));
    }

    /** Without a revision, the break's latest; without a break, the fleet's latest plan. */
    private Revision revision() {
        Integer number = Parameters.positive(request, "revision", Integer.MAX_VALUE);
        if (number != null) {
            return new Revision(Parameters.required(request, "breakId"), number);
        }
        String breakId = request.queryParam("breakId");
        PlanHeadline latest = queries.plans(fleet, breakId == null ? 1 : Integer.MAX_VALUE).stream()
                .filter(plan -> breakId == null || plan.breakId().equals(breakId))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(
                        breakId == null
                                ? "the fleet has no plan yet; start or schedule a break"
                                : "the fleet has no plan for the break " + NearestName.quote(breakId)
                                        + "; /api/v1/plans lists its plans"));
        return new Revision(latest.breakId(), latest.revision());
    }

    FleetView view() {
        return queries.fleet(fleet).orElseThrow(this::unknownFleet);
    }

    Refusal unknownFleet() {
        return Refusal.notFound("there is no fleet " + NearestName.quote(fleet) + "; a fleetDefined event creates one");
    }

    private static Refusal unknownPlan(Revision revision) {
        return Refusal.notFound("the break " + NearestName.quote(revision.breakId()) + " has no revision "
                + revision.number() + " on record; /api/v1/plans lists the fleet's plans");
    }
}
