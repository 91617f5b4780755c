package io.fleetmend.schemas.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
    private final Codec<FleetEvent> codec = Codec.of(FleetEvent.class);
    private final FleetEvent event = codec.fromJson("""
            {"id": "e1", "fleet": "드론/1", "healthReported": {"system": "d1",
             "readings": [{"slot": "m1", "age": 1.5}, {"slot": "m2", "age": 2.5}]}}""");

    @Test
    void writesTheSameBytesAsAvrosOwnEncoder() throws IOException {
        assertThat(codec.encode(event)).isEqualTo(event.toByteBuffer().array());
        assertThat(Fingerprint.of(codec.schema())).hasToString(HexFormat.of().formatHex(codec.encode(event), 2, 10));
    }

    @ParameterizedTest
    @ValueSource(classes = {FleetEvent.class, PublishedPlan.class, Rejection.class})
    <T extends SpecificRecord> void randomRecordsSurviveBothFormats(Class<T> type) throws IOException {
        Codec<T> typed = Codec.of(type);
        for (Object random : new RandomData(typed.schema(), 60, 1)) {
            T value = typed.decode(singleObject(typed.schema(), random));
            assertThat(typed.decode(typed.encode(value))).isEqualTo(value);
            assertThat(typed.decode(typed.toJson(value).getBytes(UTF_8))).isEqualTo(value);
        }
    }

    @Test
    void readsArraysWrittenInSizedBlocks() throws IOException {
        var bytes = new ByteArrayOutputStream();
        bytes.write(codec.encode(event), 0, 10);
        var blocks = EncoderFactory.get().blockingBinaryEncoder(bytes, null);
        new GenericDatumWriter<>(codec.schema()).write(event, blocks);
        blocks.flush();
        assertThat(bytes.toByteArray()).isNotEqualTo(codec.encode(event));
        assertThat(codec.decode(bytes.toByteArray())).isEqualTo(event);
    }

    @Test
    void damagedBytesAreReadOrRefusedAndLeaveTheCodecWhole() {
        var random = new SplittableRandom(1);
        int refused = 0;
        for (byte[] good : List.of(codec.encode(event), codec.toJson(event).getBytes(UTF_8))) {
            for (int i = 0; i < 10_000; i++) {
                byte[] damaged = Arrays.copyOf(good, i % 3 == 0 ? random.nextInt(1, good.length + 4) : good.length);
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
                try {
                    assertThat(codec.decode(damaged).getId()).isNotNull();
                } catch (UnreadableRecordException e) {
                    assertThat(e.getMessage()).doesNotContainPattern("\\p{Cntrl}");
                    refused++;
                }
                assertThat(codec.decode(good)).isEqualTo(event);
            }
        }
        assertThat(refused).isGreaterThan(10_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            feffffff07                         | a length of 1073741823, with 0 bytes left
            01                                 | a length of -1
            0261 0261 00 000000 02 0261 80808080 08 | a length of 1073741824
            0261 0261 00 000000 02 0261 ffffffffffffffffff01 00 | a length of -9223372036854775808
            0261 0261 7e                       | not a valid FleetEvent
            0261 0261                          | the record ends early
            02ff                               | text that is not UTF-8
            ffffffffffffffffffffff             | more than ten bytes
            """)
    void refusesABodyThatContradictsItsSize(String body, String reason) {
        byte[] bytes = HexFormat.of().parseHex("c301" + Fingerprint.of(codec.schema()) + body.replace(" ", ""));
        assertRefused(bytes, reason);
    }

    @Test
    void refusesWhatIsNoRecord() {
        byte[] good = codec.encode(event);
        assertRefused(null, "has no value");
        assertRefused(new byte[0], "has no value");
        assertRefused("hello".getBytes(UTF_8), "starts with byte 68");
        assertRefused(Arrays.copyOf(good, 5), "header is broken");
        assertRefused(Arrays.copyOf(good, good.length + 2), "2 bytes follow the end");
        assertRefused(HexFormat.of().parseHex("c3010102030405060708"), "unknown schema 0102030405060708");
    }

    @Test
    void namesTheFieldThatIsNotANumber() {
        event.getHealthReported().getReadings().get(1).setAge(Double.NaN);
        assertRefused(codec.encode(event), "healthReported.readings[1].age: NaN is not allowed");
    }

    @Test
    void readsALaterSchemaAndAsksForItOnceEvenAfterAnOutage() throws IOException {
        Schema later = new Schema.Parser()
                .parse(codec.schema()
                        .toString()
                        .replaceFirst("\"fields\":\\[", "$0{\"name\":\"site\",\"type\":\"string\",\"default\":\"\"},"));
        var record = new GenericData.Record(later);
        record.put("site", "hangar 2");
        codec.schema().getFields().forEach(field -> record.put(field.name(), event.get(field.pos())));
        byte[] bytes = singleObject(later, record);
        var asked = new AtomicInteger();
        Codec<FleetEvent> today = Codec.of(FleetEvent.class, fingerprint -> {
            if (asked.incrementAndGet() == 1) {
                throw new SchemaUnavailableException("down", new IOException());
            }
            return Optional.of(later);
        });

        assertThatThrownBy(() -> today.decode(bytes)).isInstanceOf(SchemaUnavailableException.class);
        assertThat(today.decode(bytes)).isEqualTo(event);
        assertThat(today.decode(bytes)).isEqualTo(event);
        assertThat(asked).hasValue(2);
    }

    @Test
    void refusesARecordOfAnotherTopic() {
        Codec<Rejection> rejections = Codec.of(Rejection.class, fingerprint -> Optional.of(codec.schema()));
        assertThatThrownBy(() -> rejections.decode(codec.encode(event)))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining("this topic takes Rejection");
    }

    @Test
    void theSerdeKeepsNullAsNull() {
        var serde = codec.serde();
        assertThat(serde.deserializer().deserialize("t", serde.serializer().serialize("t", event)))
                .isEqualTo(event);
        assertThat(serde.deserializer().deserialize("t", serde.serializer().serialize("t", null)))
                .isNull();
    }

    private void assertRefused(byte[] bytes, String reason) {
        assertThatThrownBy(() -> codec.decode(bytes))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining(reason);
    }

    private static byte[] singleObject(Schema schema, Object record) throws IOException {
        return new BinaryMessageEncoder<>(GenericData.get(), schema)
                .encode(record)
                .array();
    }
}
