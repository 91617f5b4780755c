package io.fleetmend.core.oracle;

import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.TestAbortedException;

/**
 * Runs a property on seeded problems. {@code -Dseeds.times=50} runs fifty times as many, and {@code -Dseeds.from=N}
 * starts at another seed.
 */
public final class Seeds {
    /** An oracle may find one case in this many too hard. Beyond that the test would pass while checking little. */
    private static final int SKIP_ONE_IN = 10;

    private Seeds() {}

    /** One test for each seed. A failure shows the problem as a file that the plan command reads. */
    public static Stream<DynamicTest> each(int count, LongFunction<Problem> maker, ObjLongConsumer<Problem> property) {
        long from = Long.getLong("seeds.from", 0);
        long all = count * Long.getLong("seeds.times", 1);
        AtomicLong skipped = new AtomicLong();
        return LongStream.range(from, from + all)
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> {
                    Problem problem = maker.apply(seed);
                    try {
                        property.accept(problem, seed);
                    } catch (TestAbortedException e) {
                        if (skipped.incrementAndGet() > all / SKIP_ONE_IN) {
                            throw new AssertionError(
                                    "more than " + all / SKIP_ONE_IN + " of " + all + " cases are skipped: "
                                            + e.getMessage(),
                                    e);
                        }
                        throw e;
                    } catch (AssertionError | RuntimeException e) {
                        throw new AssertionError(problem.fleet() + ": " + e + "\n" + ProblemJson.write(problem), e);
                    }
                }));
    }
}
