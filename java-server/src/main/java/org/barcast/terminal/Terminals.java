package org.barcast.terminal;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.barcast.runtime.FileRetry;
import org.barcast.spec.BarcastException;
import org.jspecify.annotations.Nullable;

/** Finds terminals and their mailboxes. */
public final class Terminals {
    private static final String MQL5 = "MQL5";
    private static final String MAILBOX = "Barcast";

    private Terminals() {}

    public static List<Terminal> find(Machine machine) {
        return dataFolders(machine).stream()
                .filter(terminal -> !isUninstalled(terminal))
                .toList();
    }

    /** Uninstalling a terminal leaves its data folder behind, where nothing can ever be compiled. */
    public static List<Terminal> uninstalled(Machine machine) {
        return dataFolders(machine).stream().filter(Terminals::isUninstalled).toList();
    }

    private static boolean isUninstalled(Terminal terminal) {
        return terminal.installFolder() != null && !holdsPrograms(terminal.installFolder());
    }

    private static boolean holdsPrograms(Path folder) {
        String[] found = folder.toFile().list((parent, name) -> name.matches("(?i)(terminal|metaeditor)(64)?\\.exe"));
        return found != null && found.length > 0;
    }

    private static List<Terminal> dataFolders(Machine machine) {
        List<Terminal> terminals = new ArrayList<>();
        for (Machine.Windows windows : machine.systems()) {
            profiles(windows)
                    .flatMap(profile -> Machine.folders(profile).stream())
                    .filter(Terminals::holdsMql5)
                    .forEach(folder -> terminals.add(at(folder, windows.winePrefix())));
            windows.programs().stream()
                    .filter(Terminals::holdsMql5)
                    .forEach(folder -> terminals.add(terminal(folder, folder, windows.winePrefix())));
        }
        return terminals.stream().distinct().toList();
    }

    private static boolean holdsMql5(Path folder) {
        return Files.isDirectory(folder.resolve(MQL5));
    }

    /** The terminal whose data folder, or whose MQL5 folder, the user named. */
    public static Terminal named(Path given) {
        Path folder = given.toAbsolutePath().normalize();
        if (folder.endsWith(MQL5) && folder.getParent() != null) {
            folder = folder.getParent();
        }
        if (!holdsMql5(folder)) {
            throw BarcastException.badValue(
                    "--terminal",
                    given + " holds no MQL5 folder. In MetaTrader 5, File > Open Data Folder shows the right one");
        }
        Path drive = folder;
        while (drive != null && !drive.endsWith(Machine.DRIVE_C)) {
            drive = drive.getParent();
        }
        return at(folder, drive == null ? null : drive.getParent());
    }

    /** One for each user who has run a terminal; all of that user's terminals and local agents share it. */
    public static List<Path> mailboxes(Machine machine) {
        return machine.systems().stream()
                .flatMap(Terminals::profiles)
                .filter(Files::isDirectory)
                .map(profile -> real(profile).resolve("Common/Files").resolve(MAILBOX))
                .distinct()
                .toList();
    }

    /** The mailbox that {@code --mailbox} means: the user may name it, or the {@code Common} or {@code Files} folder above it. */
    public static Path mailbox(Path given) {
        Path folder = given.toAbsolutePath().normalize();
        if (folder.endsWith("Common")) {
            return folder.resolve("Files").resolve(MAILBOX);
        }
        return folder.endsWith("Common/Files") ? folder.resolve(MAILBOX) : folder;
    }

    static String readText(Path file) throws IOException {
        return decode(FileRetry.patiently(() -> Files.readAllBytes(file)));
    }

    /** MetaTrader writes text as UTF-16LE with a byte-order mark, and now and then in 8 bits. */
    static String decode(byte[] bytes) {
        boolean wide = bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0);
        return new String(
                        bytes,
                        wide
                                ? StandardCharsets.UTF_16LE
                                : Charset.forName(System.getProperty("native.encoding", "UTF-8")))
                .replace("\uFEFF", "");
    }

    private static Stream<Path> profiles(Machine.Windows windows) {
        return windows.appData().stream().map(appData -> appData.resolve("MetaQuotes/Terminal"));
    }

    /** A portable terminal keeps its data beside its programs; any other names their folder in {@code origin.txt}. */
    private static Terminal at(Path dataFolder, @Nullable Path winePrefix) {
        Path installFolder = MetaEditor.programIn(dataFolder) != null ? dataFolder : origin(dataFolder, winePrefix);
        return terminal(dataFolder, installFolder, winePrefix);
    }

    private static Terminal terminal(Path dataFolder, @Nullable Path installFolder, @Nullable Path winePrefix) {
        return new Terminal(
                real(dataFolder).resolve(MQL5), installFolder, winePrefix == null ? null : real(winePrefix));
    }

    private static @Nullable Path origin(Path dataFolder, @Nullable Path winePrefix) {
        try {
            String origin = readText(dataFolder.resolve("origin.txt")).strip();
            if (winePrefix == null || !origin.matches("[A-Za-z]:\\\\.*")) {
                return Path.of(origin);
            }
            String drive = origin.substring(0, 2).toLowerCase(Locale.ROOT);
            return winePrefix
                    .resolve(drive.equals("c:") ? Machine.DRIVE_C : "dosdevices/" + drive)
                    .resolve(origin.substring(3).replace('\\', '/'));
        } catch (IOException | InvalidPathException unknown) {
            return null;
        }
    }

    static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path;
        }
    }
}
