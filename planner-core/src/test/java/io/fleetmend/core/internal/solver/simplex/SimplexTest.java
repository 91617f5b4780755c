package io.fleetmend.core.internal.solver.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.internal.solver.instance.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A solution is optimal when it is feasible and earns what its prices say that no solution can exceed. */
class SimplexTest {
    private static final double DEAREST = 50;

    @Test
    void randomProgramsAreSolvedAlsoAfterChangesAndReturns() {
        for (int seed = 0; seed < 200; seed++) {
            RandomProgram random = new RandomProgram(new SplittableRandom(seed));
            random.solveAndCheck();
            Runnable restore = random.program.checkpoint();
            double[] sizes = random.sizes.clone();
            for (int change = 0; change < 4; change++) {
                random.change();
                random.solveAndCheck();
            }
            restore.run();
            random.sizes = sizes;
            random.solveAndCheck();
        }
    }

    /** Small whole numbers, so that ties and degenerate vertices are common. */
    private static final class RandomProgram {
        private final SplittableRandom random;
        private final Simplex program;
        private final double[] supply;
        private double[] sizes;

        RandomProgram(SplittableRandom random) {
            this.random = random;
            supply = new double[random.nextInt(1, 12)];
            sizes = new double[random.nextInt(1, 150)];
            program = new Simplex(supply.length);
            for (int row = 0; row < supply.length; row++) {
                supply[row] = random.nextInt(-2, 2 * sizes.length);
                program.limitPrice(row, 0, DEAREST);
            }
            for (int group = 0; group < sizes.length; group++) {
                sizes[group] = random.nextInt(1, 4);
                program.addGroup(sizes[group], column());
                for (int more = random.nextInt(6); more > 0; more--) {
                    program.add(group, column());
                }
            }
        }

        void change() {
            int group = random.nextInt(sizes.length);
            sizes[group] = Math.max(0, sizes[group] - 1);
            program.resize(group, sizes[group]);
            program.add(random.nextInt(sizes.length), column());
            supply[random.nextInt(supply.length)] -= random.nextInt(5);
        }

        void solveAndCheck() {
            for (int row = 0; row < supply.length; row++) {
                program.setSupply(row, supply[row]);
            }
            program.solve(Budget.ofSteps(Long.MAX_VALUE));
            double[] left = supply.clone();
            double earned = 0;
            double bound = 0;
            for (int group = 0; group < sizes.length; group++) {
                double members = 0;
                for (Column column : program.columns(group)) {
                    double level = program.level(column);
                    assertThat(level).isGreaterThan(-1e-6);
                    members += level;
                    earned += level * column.value;
                    for (int i = 0; i < column.rows.length; i++) {
                        left[column.rows[i]] -= level * column.amounts[i];
                    }
                }
                assertThat(members).isCloseTo(sizes[group], within(1e-6));
                bound += sizes[group] * program.profit(group, program.prices());
            }
            for (int row = 0; row < supply.length; row++) {
                assertThat(program.prices()[row]).isBetween(-1e-8, DEAREST + 1e-8);
                earned += DEAREST * Math.min(0, left[row]);
                bound += program.prices()[row] * supply[row];
            }
            assertThat(earned).isCloseTo(bound, within(1e-3));
        }

        private Column column() {
            int[] rows = IntStream.range(0, supply.length)
                    .filter(row -> random.nextInt(3) == 0)
                    .toArray();
            return new Column(
                    random.nextInt(6),
                    rows,
                    Arrays.stream(rows)
                            .mapToDouble(row -> random.nextInt(-1, 4))
                            .toArray());
        }
    }
}
