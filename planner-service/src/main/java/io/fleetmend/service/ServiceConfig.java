package io.fleetmend.service;

import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.schemas.topic.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * How to run the service.
 *
 * @param kafka settings of the Kafka clients and of Kafka Streams
 * @param instanceId unique among the instances and the same after a restart; null keeps one in the state folder
 * @param advertised the "host:port" at which other instances reach this one
 * @param solveOptions for fleets that have none of their own
 * @param partitions of the topics that are missing
 */
public record ServiceConfig(
        Map<String, Object> kafka,
        Path stateDir,
        @Nullable String instanceId,
        @Nullable String advertised,
        SolveOptions solveOptions,
        int solverThreads,
        int partitions,
        BiFunction<Problem, SolveOptions, Plan> solver) {

    public ServiceConfig {
        kafka = Map.copyOf(kafka);
        if (solverThreads < 1 || partitions < 1) {
            throw new IllegalArgumentException("the numbers of solver threads and of partitions must be at least 1");
        }
    }

    /** Ten seconds a plan, and a solver thread for every two cores. */
    public static ServiceConfig of(Map<String, Object> kafka, Path stateDir) {
        return new ServiceConfig(
                kafka,
                stateDir,
                null,
                null,
                SolveOptions.timeLimit(Duration.ofSeconds(10)),
                Math.max(1, Runtime.getRuntime().availableProcessors() / 2),
                Topics.DEFAULT_PARTITIONS,
                Planner::plan);
    }

    public ServiceConfig withInstanceId(@Nullable String id) {
        return new ServiceConfig(kafka, stateDir, id, advertised, solveOptions, solverThreads, partitions, solver);
    }

    public ServiceConfig withAdvertised(String hostAndPort) {
        return new ServiceConfig(
                kafka, stateDir, instanceId, hostAndPort, solveOptions, solverThreads, partitions, solver);
    }

    public ServiceConfig withSolveOptions(SolveOptions options) {
        return new ServiceConfig(kafka, stateDir, instanceId, advertised, options, solverThreads, partitions, solver);
    }

    public ServiceConfig withSolverThreads(int threads) {
        return new ServiceConfig(kafka, stateDir, instanceId, advertised, solveOptions, threads, partitions, solver);
    }

    public ServiceConfig withPartitions(int count) {
        return new ServiceConfig(kafka, stateDir, instanceId, advertised, solveOptions, solverThreads, count, solver);
    }

    public ServiceConfig withSolver(BiFunction<Problem, SolveOptions, Plan> other) {
        return new ServiceConfig(
                kafka, stateDir, instanceId, advertised, solveOptions, solverThreads, partitions, other);
    }

    /** Without the Kafka settings, which hold passwords. */
    @Override
    public String toString() {
        return "ServiceConfig[" + stateDir + "]";
    }
}
