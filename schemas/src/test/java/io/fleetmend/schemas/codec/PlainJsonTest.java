package io.fleetmend.schemas.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.FleetEvent;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainJsonTest {
    private final Codec<FleetEvent> codec = Codec.of(FleetEvent.class);

    private FleetEvent event(String fields) {
        return codec.fromJson("{\"id\":\"e\",\"fleet\":\"f\"," + fields.replace('\'', '"') + "}");
    }

    @Test
    void absentAndNullFieldsTakeTheirDefaultsAndNullsAreNotWritten() {
        FleetEvent absent = event("'usedSparesChanged':{'partType':'esc'}");
        assertThat(event("'time':null,'usedSparesChanged':{'partType':'esc','added':null}"))
                .isEqualTo(absent);
        assertThat(codec.toJson(absent))
                .isEqualTo("{'id':'e','fleet':'f','usedSparesChanged':{'partType':'esc','added':[],'removed':[]}}"
                        .replace('\'', '"'));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'2031-05-04T09:30:00Z'", "'2031-05-04T18:30+09:00'", "1935653400000", "1935653400000.0"})
    void aTimeIsIso8601OrMilliseconds(String time) {
        assertThat(event("'time':" + time).getTime()).isEqualTo(Instant.parse("2031-05-04T09:30:00Z"));
    }

    @Test
    void aByteOrderMarkAndWhiteSpaceMayComeFirst() {
        byte[] bytes = (Character.toString(0xFEFF) + " \r\n{\"id\":\"e\",\"fleet\":\"드론\"}\r\n").getBytes(UTF_8);
        assertThat(codec.decode(bytes).getFleet()).isEqualTo("드론");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'stockCounted':{'partType':'a','spars':3}    | stockCounted: unknown field "spars"; StockCounted has partType, spares
            'stockCounted':{'spares':3}                  | stockCounted.partType: missing; add text
            'stockCounted':{'partType':7}                | stockCounted.partType: found 7; send text
            'stockCounted':{'partType':'a','spares':1.5} | stockCounted.spares: found 1.5; send a whole number
            'stockCounted':{'partType':'a','spares':4294967297} | found 4294967297; send a whole number of 32 bits
            'stockCounted':{'partType':'a','spares':{'int':1}}  | found an object; send a whole number
            'stockDelivered':{'spares':{'a':'3'}}        | stockDelivered.spares["a"]: found "3"
            'missionFlown':{'system':'d','hours':NaN}    | missionFlown.hours: NaN is not allowed
            'missionFlown':{'system':'d','hours':1e999}  | missionFlown.hours: Infinity is not allowed
            'healthReported':{'system':'d','readings':[null]} | healthReported.readings[0]: found null; send an object
            'time':'2031-05-04T09:30:00'                 | time: "2031-05-04T09:30:00" is not a time with a zone
            'systemRetired':{'system':'\\ud800'}         | systemRetired.system: the text holds half of a surrogate
            '\\u001b[2J':1                               | unknown field "\\u001B[2J"
            'id':'again'                                 | Duplicate field
            'time':1}{                                   | not valid JSON at column
            'time':[                                     | not valid JSON at column
            """)
    void aFaultNamesItsPlaceAndTheFix(String fields, String message) {
        assertThatThrownBy(() -> event(fields))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining(message);
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> event("'time':" + "[".repeat(100_000)))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining("nesting depth");
    }
}
