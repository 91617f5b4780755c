package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.internal.outlook.PartWorth;
import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One way of supplying the fleet, with the prices that the planner would then set. Its futures can fly side by side. */
final class Supply {
    /** Prices move slowly and take long to find, so a future of their own sets them at most this many times, and this many missions apart. */
    private static final int PRICINGS = 10;

    private static final int PRICING_FUTURE = -1;

    /** One future, break by break. */
    static final class Course {
        final int[] ready;
        final double[] labourHours;
        final int[] inspections;

        /** By type, up to and including each break. */
        final int[][] newParts;

        double survivors;

        private Course(int types, int missions) {
            ready = new int[missions];
            labourHours = new double[missions];
            inspections = new int[missions];
            newParts = new int[types][missions];
        }
    }

    private final Frame frame;
    private final boolean[] unlimited;
    private final long[][] deliveries;
    private final Prices[] prices;

    private Supply(Frame frame, boolean[] unlimited, long[][] deliveries, Prices[] prices) {
        this.frame = frame;
        this.unlimited = unlimited;
        this.deliveries = deliveries;
        this.prices = prices;
    }

    /** With the announced deliveries, and with shelves that never run empty for these types. */
    static Supply of(Frame frame, Predicate<PartType> endless) {
        boolean[] unlimited = new boolean[frame.types.size()];
        for (int type = 0; type < unlimited.length; type++) {
            unlimited[type] = endless.test(frame.types.get(type));
        }
        Supply supply = new Supply(frame, unlimited, frame.deliveries(), new Prices[frame.question.missions()]);
        supply.fly(PRICING_FUTURE);
        return supply;
    }

    /** The same prices, with these deliveries in the place of any endless shelf. */
    Supply limitedTo(long[][] arriving) {
        return new Supply(frame, new boolean[unlimited.length], arriving, prices);
    }

    Course fly(int number) {
        int missions = prices.length;
        Future future = new Future(frame, number);
        Course course = new Course(unlimited.length, missions);
        double[] hazards = new double[frame.component.length];
        for (int mission = 0; mission < missions; mission++) {
            for (int type = 0; type < unlimited.length; type++) {
                future.spares[type] = Math.max(0, future.spares[type]) + deliveries[type][mission];
            }
            if (number == PRICING_FUTURE) {
                prices[mission] = mission % Math.max(PRICINGS, 1 + (missions - 1) / PRICINGS) == 0
                        ? price(future)
                        : prices[mission - 1];
            }
            QuickBreak work = new QuickBreak(future, prices[mission], unlimited, hazards);
            course.ready[mission] = work.readyCount();
            course.labourHours[mission] = work.labourHours();
            course.inspections[mission] = work.inspections;
            course.survivors += work.survivors();
            for (int type = 0; type < unlimited.length; type++) {
                course.newParts[type][mission] =
                        work.newParts[type] + (mission == 0 ? 0 : course.newParts[type][mission - 1]);
            }
            future.fly(work.ready);
        }
        return course;
    }

    private Prices price(Future future) {
        Costs costs = frame.problem.costs();
        boolean endless = IntStream.range(0, unlimited.length).allMatch(type -> unlimited[type]);
        PartWorth worth = null;
        if (costs != null || !endless) {
            Problem problem = future.asProblem(outlookAfter(future.missions));
            worth = costs != null && endless ? PartWorth.unrationed(problem, costs) : PartWorth.of(problem);
        }
        return new Prices(
                frame,
                worth,
                type -> unlimited[type]
                        && (costs == null || frame.types.get(type).price() == null));
    }

    /** Without costs the stock must last the forecast at least, or the first break would spend it all. */
    private @Nullable Outlook outlookAfter(int flown) {
        Outlook given = frame.problem.outlook();
        if (given == null) {
            return frame.problem.costs() == null ? new Outlook(prices.length - flown, List.of()) : null;
        }
        return new Outlook(
                Math.max(given.missions(), prices.length) - flown,
                given.deliveries().stream()
                        .filter(delivery -> delivery.afterMissions() > flown)
                        .map(delivery -> new Outlook.Delivery(delivery.afterMissions() - flown, delivery.spares()))
                        .toList(),
                given.goesOn());
    }
}
