package org.barcast.terminal;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalsTest {
    private static final String PROFILE = ".mt5/drive_c/users/a trader/AppData/Roaming/MetaQuotes/Terminal";

    @TempDir
    Path home;

    @Test
    void findsInstalledAndPortableTerminalsUnderWine() throws IOException {
        Path data = Files.createDirectories(home.resolve(PROFILE + "/D0E8209F/MQL5"))
                .toRealPath()
                .getParent();
        Files.writeString(data.resolve("origin.txt"), "\uFEFFC:\\Program Files\\A Broker MT5", UTF_16LE);
        Files.createFile(Files.createDirectories(home.resolve(".mt5/drive_c/Program Files/A Broker MT5"))
                .resolve("terminal64.exe"));
        Path portable = Files.createDirectories(
                        home.resolve(
                                "Library/Application Support/net.metaquotes.wine.metatrader5/drive_c/Program Files/MetaTrader 5/MQL5"))
                .toRealPath()
                .getParent();
        Files.createFile(portable.resolve("MetaEditor64.exe"));
        Files.createDirectories(home.resolve(".wine/drive_c/Program Files/Something Else"));

        List<Terminal> terminals = Terminals.find(Machine.underWine(home, null));

        assertThat(terminals)
                .extracting(Terminal::mql5)
                .containsExactly(data.resolve("MQL5"), portable.resolve("MQL5"));
        assertThat(terminals)
                .extracting(Terminal::installFolder)
                .containsExactly(home.resolve(".mt5/drive_c/Program Files/A Broker MT5"), portable);
        assertThat(terminals.get(1).windowsPath(portable.resolve("MQL5")))
                .isEqualTo("C:\\Program Files\\MetaTrader 5\\MQL5");
        assertThat(Terminals.mailboxes(Machine.underWine(home, null)))
                .containsExactly(data.resolveSibling("Common/Files/Barcast"));
    }

    @Test
    void findsATerminalInTheWindowsLayout() throws IOException {
        Path mql5 = Files.createDirectories(home.resolve("Roaming/MetaQuotes/Terminal/AB12/MQL5"))
                .toRealPath();
        Files.createDirectories(home.resolve("Roaming/MetaQuotes/Terminal/Common"));
        Machine machine = new Machine(List.of(new Machine.Windows(List.of(home.resolve("Roaming")), List.of(), null)));
        assertThat(Terminals.find(machine)).containsExactly(new Terminal(mql5, null, null));
    }

    @Test
    void whatAnUninstalledTerminalLeftIsUsedOnlyWhenNamed() throws IOException {
        Path data =
                Files.createDirectories(home.resolve(PROFILE + "/AB12/MQL5")).toRealPath();
        Files.writeString(data.resolveSibling("origin.txt"), "\uFEFFC:\\Program Files\\Gone", UTF_16LE);
        Path portable = Files.createDirectories(home.resolve(".mt5/drive_c/Emptied/MQL5"))
                .toRealPath();
        Machine machine = Machine.underWine(home, null);
        assertThat(Terminals.find(machine)).isEmpty();
        assertThat(Terminals.uninstalled(machine)).extracting(Terminal::mql5).containsExactly(data, portable);
        assertThat(Terminals.named(data).mql5()).isEqualTo(data);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Common", "Common/Files", "Common/Files/Barcast"})
    void aMailboxMayBeNamedByAFolderAboveIt(String given) {
        assertThat(Terminals.mailbox(home.resolve(given))).isEqualTo(home.resolve("Common/Files/Barcast"));
    }

    @Test
    void saysWhereToLookForTheDataFolder() {
        assertThatThrownBy(() -> Terminals.named(home)).hasMessageContaining("File > Open Data Folder");
    }
}
