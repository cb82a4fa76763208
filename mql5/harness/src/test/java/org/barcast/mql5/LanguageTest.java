package org.barcast.mql5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Translated programs mean what MQL5 means, and fail where it fails. */
class LanguageTest {
    private static final Program FAULTS = Samples.program("Faults").sanitized();

    /** Inside {@code assertThatThrownBy}, the skip for want of a compiler would be taken for the fault. */
    @BeforeEach
    void needCompiler() {
        Toolchain.requireCompiler();
    }

    @Test
    void theLanguageKeepsItsMeaning() {
        assertThat(Samples.program("Language").onAnyChart().run()).containsExactly("31 passed");
    }

    @Test
    void builtinsFollowTheReference() {
        assertThat(Samples.program("Builtins").onAnyChart().run()).containsExactly("34 passed");
    }

    @ParameterizedTest
    @CsvSource({
        "dynamic, array out of range",
        "fixed, array out of range",
        "integer, zero divide",
        "real, zero divide",
        "deleted, invalid pointer access",
        "cast, incorrect casting",
        "format, does not fit",
        "series, not clearly documented",
        "overlap, overwrite its own source",
        "leak, 1 undeleted objects",
        "moved, heap-use-after-free"
    })
    void aFaultEndsTheProgram(String fault, String message) {
        assertThatThrownBy(() -> FAULTS.onAnyChart().input("InpFault", fault).run())
                .isInstanceOf(ProgramFault.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFaultNamesItsLine() {
        assertThat(FAULTS.onAnyChart().run()).isEmpty();
        assertThatThrownBy(() -> FAULTS.onAnyChart().input("InpFault", "real").run())
                .hasMessageFindingMatch("at .*Faults.mq5:\\d+");
    }

    @Test
    void aHungProgramIsEnded() {
        assertThatThrownBy(() -> FAULTS.onAnyChart()
                        .input("InpFault", "hang")
                        .patience(Duration.ofSeconds(1))
                        .run())
                .hasMessageContaining("hung");
    }

    @Test
    void aProgramThatBreaksALintRuleIsNotBuilt() {
        assertThatThrownBy(() -> Program.ofText("Wrong", "void OnStart() { auto a = 1; }")
                        .onAnyChart()
                        .run())
                .isInstanceOf(ProgramFault.class)
                .hasMessageContaining("Wrong.mq5:1: 'auto'");
    }

    @Test
    void aShippedFileThatMetaEditorWouldWarnOfIsNotBuilt(@TempDir Path root) throws IOException {
        Path file = Files.createDirectories(root.resolve("Scripts/Barcast")).resolve("Warned.mq5");
        Files.writeString(file, """
                class C { int size; void Set(int size) {} };
                int Cut(double value) { return value; }
                bool Mix(bool a, bool b) { return a || b && a; }
                void OnStart() { int unused; }
                """);
        assertThatThrownBy(() -> Program.of(file.toString()).onAnyChart().run())
                .hasMessageContainingAll("mq5:1:", "mq5:2:", "mq5:3:", "mq5:4:");
    }

    @Test
    void theCompilerRejectsWrongTypes() {
        Program wrong = Program.ofText("Types", """
void Clear(const double &values[]) { values[0] = 0; }
void Copy() { int closes[]; CopyClose(_Symbol, _Period, 0, 1, closes); }
void Test(string text) { if(text) return; }
void Convert(int number) { ENUM_TIMEFRAMES period = number; }
""");
        assertThatThrownBy(() -> wrong.onAnyChart().run())
                .hasMessageFindingMatch(
                        "(?s)mq5:1:\\d+: error.*mq5:2:\\d+: error.*mq5:3:\\d+: error.*mq5:4:\\d+: error");
    }
}
