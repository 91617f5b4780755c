package io.fleetmend.core.oracle;

import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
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
    private Seeds() {}

    /** One test for each seed. A failure shows the problem as a file that the plan command reads. */
    public static Stream<DynamicTest> each(int count, LongFunction<Problem> maker, ObjLongConsumer<Problem> property) {
        long from = Long.getLong("seeds.from", 0);
        return LongStream.range(from, from + count * Long.getLong("seeds.times", 1))
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> {
                    Problem problem = maker.apply(seed);
                    try {
                        property.accept(problem, seed);
                    } catch (TestAbortedException e) {
                        throw e;
                    } catch (AssertionError | RuntimeException e) {
                        throw new AssertionError(problem.fleet() + ": " + e + "\n" + ProblemJson.write(problem), e);
                    }
                }));
    }
}
