package io.fleetmend.intake.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.core.fit.LifeRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LifeTableTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age,failed,count,entryAge\n10,1,,\n20,0,3,5",
                "Hours,Censored,Qty,Entry age\n10,0,1,0\n20,1,3,5",
                "Time,State,N,entry_age\n10,F,1,0\n20,S,3,5",
                "age,failed,count,entryAge\n10,F,1,0\n20,S,3,5",
                "age,failed,count,entryAge\n10,T,1,0\n20,F,3,5",
                "age,working,count,entryAge\n10,no,1,0\n20,yes,3,5"
            })
    void failuresAndSurvivorsAreToldApartUnderEachConvention(String table) {
        assertThat(new Desk(folder).lives(table))
                .isEqualTo(Map.of("all", List.of(LifeRecord.of(10, true), new LifeRecord(20, false, 3, 5))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age,failed,entryAge/10,1,11           | is above the age
            age,failed,entryAg/10,1,5             | did you mean "entryAge"?
            age,failed/10,F/20,F                  | could mean false or failure
            age,status/10,1/20,0                  | --column "failed=status"
            age,failed/10,/20,                    | no row says whether its part failed
            age,failed/10 h,1/20 cycles,1         | is in cycles, but part type "all" is counted in hours
            hours,cycles,failed/10,20,1           | could both be "age"
            """)
    void whatWouldSkewAFitIsRefused(String table, String message) {
        assertThatThrownBy(() -> new Desk(folder).lives(table.replace('/', '\n')))
                .hasMessageContaining(message);
    }
}
