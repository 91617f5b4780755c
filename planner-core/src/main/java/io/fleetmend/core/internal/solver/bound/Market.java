package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Digest;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.simplex.Column;
import io.fleetmend.core.internal.solver.simplex.Simplex;
import io.fleetmend.core.internal.solver.timetable.Shifts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The systems, shelves and shifts of a scope, each answering prices with the column that earns it most. The sum of what
 * they earn and of what the supplies are worth is a bound: no plan takes more of a row than there is.
 */
final class Market {
    /** Covers rounding in the sums, relative to their terms. */
    private static final double SAFETY = 1e-12;

    /** A column must gain this much to be worth adding. */
    private static final double LEAST_GAIN = 1e-9;

    /** Ranks priority systems ahead of all others. It is no part of a bound. */
    private static final double PRIORITY_MARGIN = 100;

    private static final int VISITS_IN_A_STEP = 300;

    final List<Group> groups = new ArrayList<>();
    final Rows rows;
    final Simplex program;

    /** By kind of technician: its group in the program. */
    final int[] shiftGroup;

    /** Of the last {@link #answer}: the bound, and the same sum over the columns known before it and after it. */
    double bound;

    double known;
    double found;

    private final Question question;
    private final Scope scope;
    private final Instance instance;
    private final Effort effort;
    private final FlightPricing flights;
    private final ShiftPricing patterns;
    private final Map<Long, Group> byDigest = new HashMap<>();
    private final Map<Integer, Group> bySystem = new HashMap<>();
    private double terms;

    /** Each system of the scope stands for so many. */
    Market(Question question, Scope scope, Rows rows, Effort effort, double weight) {
        this.question = question;
        this.scope = scope;
        this.rows = rows;
        this.effort = effort;
        instance = rows.instance;
        program = new Simplex(rows.size);
        flights = new FlightPricing(instance, question);
        patterns = new ShiftPricing(instance);
        shiftGroup = new int[scope.shifts() == null ? 0 : instance.kinds.count];
        BitSet systems = scope.systems();
        for (int system = systems.nextSetBit(0); system >= 0; system = systems.nextSetBit(system + 1)) {
            join(system, weight);
        }
        byDigest.clear();
        for (int type = 0; type < instance.fleet.typeCount; type++) {
            addShelf(type);
        }
    }

    /**
     * Gives every group its first column. Sets the price of the count to where just so many would fly.
     *
     * @return false if the systems that must fly cannot, or too few can
     */
    boolean open(double[] prices, double toFly, double leastCountPrice, Budget budget) {
        double[] jobPrices = rows.jobPrices(prices);
        flights.setPrices(prices, jobPrices);
        Flight[] flight = new Flight[groups.size()];
        double[] loss = new double[groups.size()];
        for (int i = 0; i < flight.length; i++) {
            Group group = groups.get(i);
            double sale = group.offer == null ? FlightPricing.UNREACHABLE : group.offer.worth(prices, jobPrices);
            if (group.menu != null) {
                flights.solve(group.menu, FlightPricing.UNREACHABLE, 0);
                flight[i] = flights.best.found ? Flight.of(question, rows, group.menu, flights.best) : null;
            }
            if (flight[i] == null && group.offer == null) {
                return false;
            }
            loss[i] = flight[i] == null ? Double.POSITIVE_INFINITY : sale - flight[i].profit(prices);
        }
        boolean[] flies = new boolean[flight.length];
        double left = toFly;
        double able = 0;
        for (int i : Order.rising(loss)) {
            flies[i] = groups.get(i).offer == null || (left > 0 && -loss[i] >= leastCountPrice);
            able += groups.get(i).size;
            left -= flies[i] ? groups.get(i).size : 0;
            if (groups.get(i).offer != null && (flies[i] || left > 0)) {
                prices[rows.count] = Math.max(leastCountPrice, -loss[i]);
            }
        }
        for (int i = 0; i < flight.length; i++) {
            enlist(groups.get(i), flight[i], flies[i], prices);
        }
        Shifts shifts = scope.shifts();
        for (int kind = 0; shifts != null && kind < shiftGroup.length; kind++) {
            patterns.solve(kind, prices, rows.firstSeat);
            shiftGroup[kind] = program.addGroup(shifts.empty(kind), Pattern.of(rows, patterns.jobs()));
        }
        charge(budget, 4L * groups.size());
        return able >= toFly || question.worthOfASystem() < Double.POSITIVE_INFINITY;
    }

    /** Adds each group's best column at these prices, where it is a new one. */
    void answer(double[] prices, double[] supply, Budget budget) {
        double[] jobPrices = rows.jobPrices(prices);
        flights.setPrices(prices, jobPrices);
        bound = 0;
        terms = 0;
        for (int row = 0; row < rows.size; row++) {
            bound += prices[row] * supply[row];
            terms += Math.abs(prices[row] * supply[row]);
        }
        known = bound;
        found = bound;
        for (Group group : groups) {
            if (group.size > 0) {
                answer(group, prices, jobPrices);
            }
        }
        answerForShifts(prices, budget);
        bound += SAFETY * terms;
        charge(budget, groups.size() / 4);
    }

    /** The part of {@link #answer} that is quick. Returns what the new patterns gain. */
    double answerForShifts(double[] prices, Budget budget) {
        double gain = 0;
        Shifts shifts = scope.shifts();
        for (int kind = 0; shifts != null && kind < shiftGroup.length; kind++) {
            if (shifts.empty(kind) > 0) {
                double before = program.profit(shiftGroup[kind], prices);
                double most = patterns.solve(kind, prices, rows.firstSeat);
                if (most > before + LEAST_GAIN) {
                    program.add(shiftGroup[kind], Pattern.of(rows, patterns.jobs()));
                }
                count(shifts.empty(kind), before, most, most);
                gain += shifts.empty(kind) * (most - before);
            }
        }
        charge(budget, 0);
        return gain;
    }

    /** What the prices mean for each system. */
    Prices appraise(double value, double[] prices, Budget budget) {
        PriceList list = rows.toList(prices, question.reward());
        double[] ofPart = new double[instance.parts.count];
        for (int pool = 0; pool < rows.curves.knots.length; pool++) {
            for (int part = instance.parts.firstOfPool[pool]; part < instance.parts.firstOfPool[pool + 1]; part++) {
                ofPart[part] =
                        Math.max(0, list.ofPart(pool, part) - question.costWeight() * instance.options.partCost[part]);
            }
        }
        double[] ofDonor = new double[instance.fleet.systems];
        double[] margin = new double[ofDonor.length];
        double[] ofHazard = new double[ofDonor.length];
        Arrays.fill(margin, FlightPricing.UNREACHABLE);
        flights.setPrices(prices, list.ofJob);
        for (Group group : groups) {
            double sale = group.offer == null ? 0 : group.offer.worth(prices, list.ofJob);
            double flying = group.menu == null
                    ? FlightPricing.UNREACHABLE
                    : flights.solve(group.menu, FlightPricing.UNREACHABLE, 0) - flyingCost(group.menu);
            for (int system : group.members) {
                ofDonor[system] = sale;
                margin[system] = flying
                        - sale
                        + (rows.priorityOf(system) == Rows.NONE ? 0 : PRIORITY_MARGIN + prices[rows.priority]);
                ofHazard[system] = group.menu == null ? 0 : flights.hazardPrice;
            }
        }
        charge(budget, groups.size() / 4 + ofPart.length / 50);
        return new Prices(value, list, list.ofRow, ofPart, ofDonor, margin, ofHazard);
    }

    /** Takes a system as the ledger now has it: out of the market if it flies, and else with what it has left. */
    void review(int system, double[] prices) {
        Group group = bySystem.remove(system);
        if (group != null) {
            group.members.remove((Integer) system);
            program.resize(group.number, --group.size);
        }
        if (!scope.ledger().repairs[system].flies) {
            Group donor = new Group(null, Offer.ofSystem(rows, scope.ledger(), system, question.costWeight()));
            donor.members.add(system);
            bySystem.put(system, donor);
            addLate(donor, prices);
        }
    }

    void reviewShelf(int type, double[] prices) {
        Group shelf = Objects.requireNonNull(bySystem.get(-1 - type));
        shelf.size = 0;
        program.resize(shelf.number, 0);
        shelf = new Group(null, Offer.ofShelf(rows, scope.ledger(), type, question.costWeight()));
        bySystem.put(-1 - type, shelf);
        addLate(shelf, prices);
    }

    /** Returns an action that undoes all later reviews. */
    Runnable checkpoint() {
        Runnable restoreProgram = program.checkpoint();
        Map<Integer, Group> placed = new TreeMap<>(bySystem);
        int count = groups.size();
        return () -> {
            restoreProgram.run();
            groups.subList(count, groups.size()).clear();
            for (Group group : groups) {
                group.members.clear();
                group.size = 0;
            }
            bySystem.clear();
            bySystem.putAll(placed);
            placed.forEach((system, group) -> {
                group.size++;
                if (system >= 0) {
                    group.members.add(system);
                }
            });
        };
    }

    private void addLate(Group group, double[] prices) {
        group.size = 1;
        groups.add(group);
        Objects.requireNonNull(group.offer).worth(prices, rows.jobPrices(prices));
        enlist(group, null, false, prices);
    }

    private void join(int system, double weight) {
        Ledger ledger = scope.ledger();
        boolean mayFly = instance.mayFly(system)
                && !ledger.isDonor(system)
                && !question.grounded().get(system);
        Menu menu = mayFly ? new Menu(rows, system, question.costWeight()) : null;
        Offer offer =
                question.flying().get(system) ? null : Offer.ofSystem(rows, ledger, system, question.costWeight());
        long digest = Digest.of(menu == null ? 0 : menu.digest, offer == null ? 1 : offer.digest + 2);
        Group group = byDigest.get(digest);
        if (group == null) {
            group = new Group(menu, offer);
            byDigest.put(digest, group);
            groups.add(group);
        }
        group.members.add(system);
        group.size += weight;
        bySystem.put(system, group);
        flights.visits += menu == null ? 0 : 8L * menu.first[menu.slots];
    }

    private void addShelf(int type) {
        Offer offer = Offer.ofShelf(rows, scope.ledger(), type, question.costWeight());
        if (offer.size() > 0
                || instance.parts.firstOfPool[Parts.shelfPool(type)]
                        < instance.parts.firstOfPool[Parts.donorPool(type)]) {
            Group shelf = new Group(null, offer);
            shelf.size = 1;
            groups.add(shelf);
            bySystem.put(-1 - type, shelf);
        }
    }

    /** The offer's worth is that at these prices. */
    private void enlist(Group group, @Nullable Flight flight, boolean flies, double[] prices) {
        Sale sale = group.offer == null ? null : group.offer.sale(prices);
        group.number = program.addGroup(group.size, Objects.requireNonNull(flies ? flight : sale));
        Column other = flies ? sale : flight;
        if (other != null) {
            program.add(group.number, other);
        }
    }

    private void answer(Group group, double[] prices, double[] jobPrices) {
        double before = program.profit(group.number, prices);
        double best = before;
        if (group.offer != null) {
            flights.visits += 2L * group.offer.size();
            best = Math.max(best, group.offer.worth(prices, jobPrices));
            if (best > before + LEAST_GAIN) {
                program.add(group.number, group.offer.sale(prices));
            }
        }
        double most = best;
        Menu menu = group.menu;
        if (menu != null) {
            double fixed = question.reward()
                    - flyingCost(menu)
                    - prices[rows.count]
                    + (rows.priorityOf(menu.system) == Rows.NONE ? 0 : prices[rows.priority]);
            int tries = effort.floorTries * Math.min(20, group.members.size());
            most = fixed + flights.solve(menu, best - fixed, tries);
            if (flights.best.found && fixed + flights.best.value > best + LEAST_GAIN) {
                best = fixed + flights.best.value;
                program.add(group.number, Flight.of(question, rows, menu, flights.best));
                flights.visits += 10L * menu.slots;
            }
        }
        count(group.size, before, best, most);
    }

    private void count(double size, double before, double best, double most) {
        known += size * before;
        found += size * Math.max(before, best);
        bound += size * most;
        terms += size * (Math.abs(most) + 20);
    }

    private double flyingCost(Menu menu) {
        return question.costWeight() * instance.options.flyingCost[menu.system];
    }

    private void charge(Budget budget, long steps) {
        budget.spend(1 + steps + (flights.visits + patterns.visits / 2) / VISITS_IN_A_STEP);
        flights.visits = 0;
        patterns.visits = 0;
    }
}
