package org.barcast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.barcast.spec.Names;
import org.barcast.terminal.Machine;
import org.barcast.terminal.Terminal;
import org.barcast.terminal.Terminals;
import picocli.CommandLine.Option;

/** Chooses the terminals that a command works on. */
final class TerminalOptions {
    static final String NONE_FOUND =
            "No MetaTrader 5 was found. Start it once, or name its data folder (File > Open Data Folder) with --terminal";

    @Option(
            names = "--terminal",
            paramLabel = "DIR",
            description = "A terminal's data folder. By default, every terminal found.")
    private List<Path> folders = new ArrayList<>();

    List<Terminal> terminals() {
        return folders.isEmpty()
                ? Terminals.find(Machine.current())
                : folders.stream().map(Terminals::named).toList();
    }

    /** A sentence for each data folder that the search passed over. */
    List<String> passedOver() {
        List<Terminal> uninstalled = folders.isEmpty() ? Terminals.uninstalled(Machine.current()) : List.of();
        return uninstalled.stream()
                .map(terminal -> Names.printable(terminal.dataFolder() + ": its terminal is no longer in "
                        + terminal.installFolder() + ". If you still use it, name this folder with --terminal"))
                .toList();
    }
}
