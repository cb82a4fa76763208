package org.barcast;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Imports point one way: edges, engine, models, numerics. */
class ArchitectureTest {
    private static final List<String> MODELS = List.of(
            "badbars",
            "band",
            "reach",
            "series",
            "stationarity",
            "arima",
            "smoothing",
            "volatility",
            "adaptive",
            "news",
            "portfolio",
            "diagnostics",
            "scoring");
    private static final List<List<String>> LAYERS_FROM_BELOW = List.of(
            List.of("spec", "result"),
            List.of("numerics"),
            MODELS,
            List.of("protocol", "runtime"),
            List.of("engine"),
            List.of("gate", "server", "mailbox", "tape", "files", "calendar", "report", "terminal"),
            List.of("cli"));
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.barcast");

    @Test
    void noLayerKnowsOneAboveIt() {
        for (int layer = 0; layer < LAYERS_FROM_BELOW.size() - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS_FROM_BELOW.get(layer).stream()))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(
                            packages(LAYERS_FROM_BELOW.stream().skip(layer + 1).flatMap(List::stream)))
                    .check(PRODUCT);
        }
    }

    @Test
    void everyPackageHasALayerAndNoneFormACycle() {
        noClasses()
                .should()
                .resideOutsideOfPackages(packages(LAYERS_FROM_BELOW.stream().flatMap(List::stream)))
                .check(PRODUCT);
        SlicesRuleDefinition.slices()
                .matching("org.barcast.(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
        SlicesRuleDefinition.slices()
                .matching("org.barcast.(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    @Test
    void modelsKnowNothingOfJsonSocketsOrFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(Stream.concat(MODELS.stream(), Stream.of("numerics", "spec", "result"))))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "com.fasterxml..", "org.zeromq..", "java.net..", "java.nio.file..", "java.nio.channels..")
                .check(PRODUCT);
    }

    @Test
    void noOtherClassSharesTheNameOfAModelsClass() {
        Map<String, Long> uses = PRODUCT.stream().collect(groupingBy(JavaClass::getSimpleName, counting()));
        assertThat(
                        PRODUCT
                                .that(resideInAnyPackage(
                                        packages(Stream.concat(MODELS.stream(), Stream.of("numerics")))))
                                .stream()
                                .filter(JavaClass::isTopLevelClass)
                                .map(JavaClass::getSimpleName)
                                .filter(name -> !name.equals("package-info") && uses.get(name) > 1))
                .isEmpty();
    }

    /** A second width would cost several times the time, but only on a processor that has it. */
    @Test
    void simdKernelsKeepToOneWidth() {
        assertThat(PRODUCT.stream()
                        .filter(type -> !type.getSimpleName().equals("VectorWidth"))
                        .flatMap(type -> type.getFieldAccessesFromSelf().stream())
                        .map(access -> access.getTarget().getName())
                        .filter(field -> field.startsWith("SPECIES_")))
                .containsOnly("SPECIES_256");
    }

    private static String[] packages(Stream<String> names) {
        return names.map(name -> "org.barcast." + name + "..").toArray(String[]::new);
    }
}
