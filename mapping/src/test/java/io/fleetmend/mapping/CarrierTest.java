package io.fleetmend.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.ComponentSpec;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.OverruleChanged;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.core.internal.form.Form;
import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

class CarrierTest {
    private static final Problem PROBLEM = ProblemJson.read("""
            {"fleet": "f", "mission": {"hours": 2, "cycles": 3, "days": 1}, "breakMinutes": 60, "holdOnFinding": true,
             "goal": {"maximize": "lowest-reliability", "requiredSystems": 1}, "cannibalization": "age-reduction",
             "partTypes": [{"id": "p", "shape": 2, "scale": 300, "replaceMinutes": 10, "unit": "cycles", "crew": 2,
               "cannibalizeMinutes": 6, "ageReduction": 0.5, "lifeLimit": 9, "access": "a", "pooled": true, "minHealth": 80,
               "lifeDays": 700}], "taskSpread": 0.3, "minGain": 0.01, "systemNoun": "drone",
             "inspections": [{"id": "small", "minutes": 5, "everyDays": 7}, {"id": "large", "minutes": 9, "crew": 2,
               "everyHours": 50, "everyCycles": 9, "includes": ["small"], "access": "a", "afterFindings": ["*"]}],
             "accesses": [{"id": "a", "openMinutes": 1, "closeMinutes": 2, "skill": "s"}],
             "technicians": [{"id": "t", "skills": ["s"], "fromMinute": 5, "untilMinute": 30}],
             "systems": [{"id": "d", "hold": "bent", "donor": false, "priority": true,
               "inspections": [{"id": "large", "hours": 1, "cycles": 2, "days": 3, "required": true}], "components": [
               {"slot": "m", "type": "p", "age": 1, "serial": "x", "shape": 1, "ageDays": 40, "locked": true},
               {"slot": "n", "type": "p", "age": 1, "empty": true}]}],
             "outlook": {"missions": 5, "deliveries": [{"afterMissions": 1, "spares": {"p": 2}}]}}
            """);

    /** The fields of the model, from this record down, that the schema has no field for. */
    private static List<String> notCarried(Class<?> type, Schema schema) {
        List<String> lost = new ArrayList<>();
        for (Class<?> variant : type.isSealed() ? type.getPermittedSubclasses() : new Class<?>[] {type}) {
            for (Member member : Form.of(variant).fields()) {
                Schema.Field field = schema.getField(member.name);
                if (field == null) {
                    lost.add(variant.getSimpleName() + "." + member.name);
                } else if (member.kind == Member.Kind.OBJECT || member.kind == Member.Kind.OBJECTS) {
                    Schema inner =
                            field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
                    lost.addAll(notCarried(
                            member.type, member.kind == Member.Kind.OBJECT ? inner : inner.getElementType()));
                }
            }
        }
        return lost;
    }

    @Test
    void everyFieldOfTheModelHasOneInAvroOrAnEventOfItsOwn() {
        assertThat(notCarried(Problem.class, FleetDefined.getClassSchema()))
                .containsExactlyInAnyOrder(
                        "Problem.fleet",
                        "Problem.systems",
                        "Problem.underway",
                        "PartType.spares",
                        "PartType.usedSpares");
        assertThat(notCarried(FleetSystem.class, SystemRegistered.getClassSchema()))
                .containsExactly("FleetSystem.id");
        assertThat(notCarried(UsedSpare.class, UsedSpareSpec.getClassSchema())).isEmpty();
        assertThat(notCarried(Plan.class, PublishedPlan.getClassSchema())).isEmpty();
    }

    @Test
    void aProblemComesBackFromItsEvents() {
        FleetSystem system =
                Problems.toCore(Problems.registration(PROBLEM.systems().get(0)));
        assertThat(Problems.toCore("f", Problems.definition(PROBLEM)).withSystems(List.of(system)))
                .isEqualTo(PROBLEM);
    }

    @Test
    void changesNameOnlyTheStockAndSystemsThatDiffer() {
        PartType type = PROBLEM.partTypes().get(0);
        UsedSpare same = new UsedSpare("same", 1);
        Problem before = PROBLEM.withPartTypes(List.of(type.withStock(2, List.of(same, new UsedSpare("u", 5)))));
        FleetSystem lifted = PROBLEM.systems().get(0).toBuilder().hold(null).build();
        Problem after = PROBLEM.withPartTypes(List.of(type.withStock(2, List.of(new UsedSpare("u", 6), same))))
                .withSystems(List.of(lifted));

        assertThat(Problems.changes(before, before)).isEmpty();
        assertThat(Problems.changes(before, after))
                .containsExactly(
                        new UsedSparesChanged("p", List.of(), List.of("u")),
                        new UsedSparesChanged("p", List.of(new UsedSpareSpec("u", 6.0, 0.0)), List.of()),
                        OverruleChanged.newBuilder()
                                .setSystem("d")
                                .setReleased(true)
                                .build(),
                        Problems.registration(lifted));
    }

    @Test
    void aFieldThatOnlyAvroHasGetsItsDefault() {
        assertThat(Problems.definition(PROBLEM))
                .returns(60, FleetDefined::getOutlookHorizon)
                .returns(true, FleetDefined::getAutoReplan);
    }

    @Test
    void aFieldThatAProducerLeavesOutGetsTheModelsDefault() {
        ComponentSpec spec =
                ComponentSpec.newBuilder().setSlot("m").setType("p").setAge(1).build();
        assertThat(Specs.toCore(spec)).isEqualTo(Component.of("m", "p", 1, true));
    }

    @Test
    void anUnknownWordIsRefusedWithItsPlace() {
        FleetDefined definition = Problems.definition(PROBLEM);
        definition.getPartTypes().get(0).setUnit("miles");
        assertThatThrownBy(() -> Problems.toCore("f", definition))
                .hasMessage("partTypes[0].unit: is not a known word; use one of hours, cycles");
    }
}
