package io.fleetmend.cli;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.fleetmend.core.Planner;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The directions in which modules and packages may depend on one another. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.fleetmend");

    private static final String GENERATED = "io.fleetmend.avro..";

    @Test
    void modulesDependInOneDirection() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("schemas")
                .definedBy("io.fleetmend.schemas..", GENERATED)
                .layer("core")
                .definedBy("io.fleetmend.core..")
                .layer("mapping")
                .definedBy("io.fleetmend.mapping..")
                .layer("intake")
                .definedBy("io.fleetmend.intake..")
                .layer("service")
                .definedBy("io.fleetmend.service..")
                .layer("simulator")
                .definedBy("io.fleetmend.simulator..")
                .layer("cli")
                .definedBy("io.fleetmend.cli..")
                .whereLayer("schemas")
                .mayNotAccessAnyLayer()
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("mapping")
                .mayOnlyAccessLayers("schemas", "core")
                .whereLayer("intake")
                .mayOnlyAccessLayers("schemas", "core", "mapping")
                .whereLayer("service")
                .mayOnlyAccessLayers("schemas", "core", "mapping", "intake")
                .whereLayer("simulator")
                .mayOnlyAccessLayers("schemas", "core", "mapping")
                .check(PRODUCT);
    }

    /** An entry point stands above the packages that it starts, although it shares a package with their settings. */
    @Test
    void packagesFormNoCycle() {
        slices().assignedFrom(new Concepts())
                .should()
                .beFreeOfCycles()
                .ignoreDependency(belongToAnyOf(Main.class, Planner.class), alwaysTrue())
                .check(PRODUCT);
    }

    @Test
    void theCoreKnowsNoKafkaAvroOrHttp() {
        classes()
                .that()
                .resideInAPackage("io.fleetmend.core..")
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(
                                "io.fleetmend.core..",
                                "java..",
                                "com.fasterxml.jackson..",
                                "org.optaplanner..",
                                "org.jspecify..")
                        .and(DescribedPredicate.not(resideInAPackage("java.net.."))))
                .check(PRODUCT);
    }

    @Test
    void theIntakeKnowsNoKafkaOrCommandLine() {
        forbid("io.fleetmend.intake..", "org.apache.kafka..", "..schemas.topic", "picocli..");
    }

    @Test
    void theSimulatorReachesTheServiceThroughTopicsOnly() {
        forbid("io.fleetmend.simulator..", "io.fleetmend.service..", "java.net..", "org.apache.kafka.streams..");
    }

    @Test
    void theVerifierSharesOnlyTheModelWithTheSolver() {
        noClasses()
                .that()
                .resideInAPackage("..core.internal.verify..")
                .should()
                .dependOnClassesThat(resideInAPackage("io.fleetmend..")
                        .and(DescribedPredicate.not(resideInAnyPackage(
                                "..core.internal.verify..", "..core.problem", "..core.plan", "..core.task"))))
                .check(PRODUCT);
        forbid("..core.internal.solver..", "..core.internal.verify..");
    }

    @Test
    void theSearchesKnowAProblemOnlyByItsTableOfOptions() {
        for (String search : List.of("anneal", "bound", "dive", "exact", "ledger", "simplex")) {
            forbid("..core.internal.solver." + search, "..core.problem");
            forbid("..core.internal.solver." + search, "..core.internal.solver.rules");
        }
    }

    @Test
    void optaPlannerStaysInTheSolver() {
        confine("org.optaplanner..", "..core.internal.solver..");
    }

    @Test
    void theSolverIsReachedThroughThePlanner() {
        confine("..core.internal.solver..", "..core.internal.solver..", "..core.internal.planning");
        confine("..core.internal.planning", "io.fleetmend.core", "..core.internal.planning");
    }

    @Test
    void kafkaStreamsAndTheWebServerEachHaveOneHome() {
        confine("org.apache.kafka.streams..", "io.fleetmend.service", "..service.stream");
        confine("io.javalin..", "..service.http");
    }

    /** Events and published plans are generated classes. What models, reads or shows a fleet never sees them. */
    @Test
    void avroStaysAtTheEdge() {
        for (String inland : new String[] {
            "..service.store",
            "..service.html",
            "..simulator.world",
            "..simulator.scenario",
            "..intake.table",
            "..intake.input",
            "..cli.input",
            "..cli.planning",
            "..cli.report"
        }) {
            forbid(inland, GENERATED, "org.apache.avro..");
        }
        confine("org.apache.avro.io..", GENERATED, "..schemas.codec", "..simulator.recording");
    }

    @Test
    void theFleetsRulesAndStateKnowNoKafka() {
        for (String pure : new String[] {"..service.rules", "..service.state", "..service.store", "..service.query"}) {
            forbid(pure, "org.apache.kafka..", "..service.stream", "..service.http");
        }
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream()
                        .filter(DescribedPredicate.not(resideInAPackage(GENERATED)))
                        .map(JavaClass::getPackage)
                        .filter(home -> !home.isAnnotatedWith(NullMarked.class))
                        .map(JavaPackage::getName)
                        .distinct())
                .isEmpty();
    }

    private static void forbid(String user, String... used) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(PRODUCT);
    }

    private static void confine(String used, String... users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(users)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(used)
                .check(PRODUCT);
    }

    /** Each package by itself, but that {@code core.json} and {@code core.internal.json} are halves of one. */
    private static final class Concepts implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return SliceIdentifier.of(type.getPackageName().replace(".internal.", "."));
        }

        @Override
        public String getDescription() {
            return "packages";
        }
    }
}
