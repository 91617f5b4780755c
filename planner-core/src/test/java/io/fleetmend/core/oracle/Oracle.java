package io.fleetmend.core.oracle;

import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.task.Task;
import java.util.List;

/** An exact solver for one small problem. It knows only how to answer a question; the goals are built on that. */
public interface Oracle {
    /** Two reliabilities that differ by less are the same. */
    double SAME = 1e-9;

    /** What a question maximizes. */
    enum Measure {
        PRIORITY,
        COUNT,
        SURVIVORS,
        LOWEST,
        LITTLE_WORK
    }

    /** The best plan by the measure, of those with a ready count in this range, at the floor, with these survivors. */
    record Question(Measure measure, int fewest, int most, double floor, double survivors) {
        public static Question mostReady(double floor) {
            return new Question(Measure.COUNT, 0, Integer.MAX_VALUE, floor, 0);
        }

        public static Question mostSurvivors(int count, double floor) {
            return new Question(Measure.SURVIVORS, count, count, floor, 0);
        }

        public static Question highestFloor(int count) {
            return new Question(Measure.LOWEST, count, count, 0, 0);
        }

        public static Question leastWork(int count, double floor, double survivors) {
            return new Question(Measure.LITTLE_WORK, count, count, floor, survivors);
        }
    }

    /** A timetable of new tasks, and the reliabilities of the systems that it makes ready. */
    record Answer(List<Double> reliabilities, List<Task> tasks) {
        public int count() {
            return reliabilities.size();
        }

        public double survivors() {
            return reliabilities.stream().mapToDouble(r -> r).sum();
        }

        public double lowest() {
            return reliabilities.stream().mapToDouble(r -> r).min().orElse(0);
        }
    }

    /** Throws when no plan meets the question's conditions. */
    Answer best(Question question);

    /** How many priority systems every answer readies. */
    default int priority() {
        return 0;
    }

    /** The fewest ready systems that the goal's floor is reckoned for. */
    default int countFor(Goal.LowestReliability goal) {
        return Math.max(
                priority(),
                Math.min(goal.requiredSystems(), best(Question.mostReady(0)).count()));
    }

    /** The best plan by all levels of the goal but the least work. */
    default Answer optimum(Goal goal) {
        double floor;
        if (goal instanceof Goal.LowestReliability lowest) {
            floor = best(Question.highestFloor(countFor(lowest))).lowest();
        } else {
            floor = ((Goal.ReadyCount) goal).minReliability();
        }
        return best(Question.mostSurvivors(best(Question.mostReady(floor)).count(), floor));
    }

    /** Technician minutes. */
    static int work(List<Task> tasks) {
        return tasks.stream()
                .mapToInt(task -> task.minutes() * task.technicians().size())
                .sum();
    }
}
