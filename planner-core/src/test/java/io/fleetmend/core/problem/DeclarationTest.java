package io.fleetmend.core.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.core.internal.form.Form;
import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.task.Task;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Names what is missing when a field is added to the model. */
class DeclarationTest {
    private static final Problem PROBLEM = ProblemJson.read("""
            {"fleet": "f", "mission": {"hours": 2, "cycles": 3, "days": 1}, "breakMinutes": 60, "holdOnFinding": true,
             "goal": {"maximize": "ready-count", "minReliability": 0.5}, "cannibalization": "off",
             "partTypes": [{"id": "p", "shape": 2, "scale": 300, "replaceMinutes": 10, "unit": "cycles", "spares": 4,
               "usedSpares": [{"serial": "u", "age": 5}], "cannibalizeMinutes": 6, "ageReduction": 0.5, "lifeLimit": 9,
               "crew": 2, "access": "a", "pooled": true, "minHealth": 80,
               "lifeDays": 700}], "taskSpread": 0.3, "minGain": 0.01, "systemNoun": "drone",
             "inspections": [{"id": "small", "minutes": 5, "everyDays": 7}, {"id": "large", "minutes": 9, "crew": 2,
               "everyHours": 50, "everyCycles": 9, "includes": ["small"], "access": "a", "afterFindings": ["*"]}],
             "accesses": [{"id": "a", "openMinutes": 1, "closeMinutes": 2, "access": "b", "crew": 3},
                          {"id": "b", "openMinutes": 1, "closeMinutes": 1}],
             "technicians": [{"id": "t", "skills": ["s"], "fromMinute": 5, "untilMinute": 30}],
             "systems": [{"id": "d", "hold": "bent", "donor": false, "priority": true,
               "inspections": [{"id": "large", "hours": 1, "cycles": 2, "days": 3, "required": true}], "components": [
               {"slot": "m", "type": "p", "age": 1, "serial": "x", "shape": 1, "ageDays": 40, "locked": true},
               {"slot": "n", "type": "p", "age": 1, "empty": true}]}],
             "outlook": {"missions": 5}, "underway": {"minute": 5}}
            """);

    private static Stream<Member> fieldsBelow(Class<?> type) {
        if (type.isSealed()) {
            return Stream.of(type.getPermittedSubclasses()).flatMap(DeclarationTest::fieldsBelow);
        }
        return !type.isRecord() || type == Task.class
                ? Stream.of()
                : Form.of(type).fields().stream()
                        .flatMap(field -> Stream.concat(Stream.of(field), fieldsBelow(field.type)));
    }

    @Test
    void everyFieldHasAMeaningAndEveryNumberARange() {
        assertThat(fieldsBelow(Problem.class)).hasSizeGreaterThan(50).allSatisfy(field -> {
            assertThat(field.doc).as("the doc of %s", field.name).isNotEmpty();
            if (List.of(Member.Kind.NUMBER, Member.Kind.WHOLE, Member.Kind.COUNTS)
                    .contains(field.kind)) {
                assertThat(field.hasMax() || field.ownRule)
                        .as("%s has a max", field.name)
                        .isTrue();
            }
            if (field.kind == Member.Kind.NUMBER) {
                assertThat(field.min)
                        .as("the min of %s, which its check takes to be 0", field.name)
                        .isZero();
            }
        });
    }

    @Test
    void aBuilderSetsEveryComponentAndACopyDropsNone() throws ReflectiveOperationException {
        for (Record record : List.of(
                PROBLEM,
                PROBLEM.mission(),
                PROBLEM.partTypes().get(0),
                PROBLEM.partTypes().get(0).usedSpares().get(0),
                PROBLEM.accesses().get(0),
                PROBLEM.technicians().get(0),
                PROBLEM.inspections().get(1),
                PROBLEM.systems().get(0).inspections().get(0),
                PROBLEM.systems().get(0),
                PROBLEM.systems().get(0).components().get(0),
                PROBLEM.systems().get(0).components().get(1))) {
            Object builder = record.getClass().getMethod("builder").invoke(null);
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                builder.getClass()
                        .getMethod(component.getName(), component.getType())
                        .invoke(builder, component.getAccessor().invoke(record));
            }
            Object copier = record.getClass().getMethod("toBuilder").invoke(record);
            for (Object each : List.of(builder, copier)) {
                assertThat(each.getClass().getMethod("build").invoke(each)).isEqualTo(record);
            }
        }
        assertThat(ProblemJson.read(ProblemJson.write(PROBLEM))).isEqualTo(PROBLEM);
    }

    @Test
    void aBuilderStartsFromTheDefaultsOfAFileAndNamesWhatItLacks() {
        Component.Builder motor = Component.builder().slot("left").type("motor");
        assertThatThrownBy(motor::build).hasMessage("Component needs its age");
        assertThat(motor.age(3).build()).isEqualTo(Component.of("left", "motor", 3, true));
        assertThat(motor.empty(true).build().working()).isFalse();
    }

    @Test
    void aSlotsOwnValuesKeepTheRestOfItsType() {
        PartType type = PROBLEM.partTypes().get(0);
        assertThat(PROBLEM.systems().get(0).components().get(0).overrides().applyTo(type))
                .isEqualTo(type.withLife(new Weibull(1, 300), Unit.CYCLES, 9.0))
                .returns(80.0, PartType::minHealth);
    }
}
