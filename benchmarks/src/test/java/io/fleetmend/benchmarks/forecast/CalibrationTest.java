package io.fleetmend.benchmarks.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.simulator.Simulation;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CalibrationTest {

    @Test
    void theRangesOfAFleetWithCoversCrewsAndSkillsHoldNineFuturesInTen() {
        var campaign = ForecastBenchmark.campaigns(Path.of("../examples/warehouse-robots/market.json"))
                .get(0);

        List<Calibration.Demand> demands = Calibration.of(Simulation.atStart(campaign, 2), 12, 100, 0);

        assertThat(Calibration.within(demands)).isBetween(0.85, 0.95);
        assertThat(demands)
                .allSatisfy(demand -> assertThat(demand.forecast().mean()).isCloseTo(demand.flown(), within(1.5)));
    }
}
