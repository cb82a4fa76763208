package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.barcast.spec.Internal;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** What users may rely on can never be taken back, so none of it goes or comes by accident. */
class PublicApiTest {
    private static final Path LIST = Project.path("java-server/src/test/resources/public-api.txt");
    private static final Set<String> OF_EVERY_RECORD = Set.of("equals", "hashCode", "toString");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.barcast");

    /** Only Barcast constructs these. */
    private static final Pattern RESULTS = Pattern.compile(".*\\.(result\\..*|Reply.*|PriceForecast)");

    @Test
    void isWhatTheListSays() throws IOException {
        List<String> current = Stream.concat(javaApi(), flags()).sorted().toList();
        Path found = Files.write(Project.path("java-server/target/public-api.txt"), current);
        assertThat(current).as("a released line must stay").containsAll(Files.readAllLines(LIST));
        assertThat(Files.readAllLines(LIST))
                .as("make it package-private or @Internal, or copy " + found + " over the list")
                .containsAll(current);
    }

    @Test
    void needsNoInternalType() {
        List<String> named = types().filter(PublicApiTest::isPublished)
                .flatMap(PublicApiTest::describe)
                .flatMap(line -> Stream.of(line.split("[^\\w.$]+")))
                .toList();
        assertThat(types().filter(type -> !isPublished(type)).map(Class::getName))
                .doesNotContainAnyElementsOf(named);
    }

    private static Stream<Class<?>> types() {
        return PRODUCT.stream().map(JavaClass::reflect);
    }

    private static Stream<String> javaApi() {
        return types().filter(PublicApiTest::isPublished)
                .flatMap(PublicApiTest::describe)
                .map(line -> line.replaceAll("org\\.barcast\\.|java\\.(lang|util)\\.", ""));
    }

    private static Stream<String> describe(Class<?> type) {
        Stream<String> calls = Stream.<Executable[]>of(
                        RESULTS.matcher(type.getName()).matches() ? new Executable[0] : type.getDeclaredConstructors(),
                        type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(call -> isPublished(call) && !type.isEnum() && !OF_EVERY_RECORD.contains(call.getName()))
                .map(Executable::toGenericString);
        Stream<String> fields = Stream.of(type.getDeclaredFields())
                .filter(PublicApiTest::isPublished)
                .map(java.lang.reflect.Field::toGenericString);
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .map(parent -> "is a " + parent.getName());
        return Stream.of(calls, fields, supertypes)
                .flatMap(members -> members)
                .map(member -> type.getName() + ": "
                        + member.replaceAll("public |final |abstract |default ", "")
                                .replace(type.getName() + ".", ""));
    }

    private static boolean isPublished(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !type.isAnnotationPresent(Internal.class)
                && !type.getPackage().isAnnotationPresent(Internal.class)
                && (type.getEnclosingClass() == null || isPublished(type.getEnclosingClass()));
    }

    private static <M extends Member & AnnotatedElement> boolean isPublished(M member) {
        return Modifier.isPublic(member.getModifiers())
                && !member.isSynthetic()
                && !member.isAnnotationPresent(Internal.class);
    }

    private static Stream<String> flags() {
        return Main.commandLine().getSubcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .flatMap(command -> command.options().stream()
                        .flatMap(option -> Stream.of(option.names()))
                        .map(flag -> "barcast " + command.name() + " " + flag));
    }
}
