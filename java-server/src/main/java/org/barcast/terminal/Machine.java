package org.barcast.terminal;

import com.sun.jna.Platform;
import com.sun.jna.platform.win32.Advapi32Util;
import com.sun.jna.platform.win32.KnownFolders;
import com.sun.jna.platform.win32.Shell32Util;
import com.sun.jna.platform.win32.WinReg;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Windows installations, real or under Wine, in which terminals may lie. */
public record Machine(List<Windows> systems) {
    static final String DRIVE_C = "drive_c";

    private static final Logger LOG = LoggerFactory.getLogger(Machine.class);
    private static final String UNINSTALL = "SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\Uninstall";

    /**
     * Where one Windows keeps things.
     *
     * @param appData each user's {@code AppData/Roaming}
     * @param programs folders that may each hold an installed program
     * @param winePrefix null for the real thing
     */
    public record Windows(
            List<Path> appData,
            List<Path> programs,
            @Nullable Path winePrefix) {}

    public static Machine current() {
        return Platform.isWindows()
                ? new Machine(List.of(realWindows()))
                : underWine(Path.of(System.getProperty("user.home")), System.getenv("WINEPREFIX"));
    }

    /** The prefixes of MetaQuotes' own installers for Linux and macOS, of plain Wine, of CrossOver and of Bottles. */
    static Machine underWine(Path home, @Nullable String chosenPrefix) {
        List<Path> prefixes = new ArrayList<>();
        if (chosenPrefix != null) {
            prefixes.add(Path.of(chosenPrefix));
        }
        prefixes.addAll(List.of(
                home.resolve(".mt5"),
                home.resolve(".wine"),
                home.resolve("Library/Application Support/net.metaquotes.wine.metatrader5")));
        Stream.of(
                        "Library/Application Support/CrossOver/Bottles",
                        ".local/share/bottles/bottles",
                        ".local/share/wineprefixes")
                .forEach(parent -> prefixes.addAll(folders(home.resolve(parent))));
        return new Machine(prefixes.stream()
                .map(prefix -> prefix.toAbsolutePath().normalize())
                .distinct()
                .filter(prefix -> Files.isDirectory(prefix.resolve(DRIVE_C)))
                .map(Machine::wine)
                .toList());
    }

    /** The folders in {@code parent} by name; none if it cannot be listed. */
    static List<Path> folders(Path parent) {
        File[] children = parent.toFile().listFiles(File::isDirectory);
        return children == null
                ? List.of()
                : Arrays.stream(children).map(File::toPath).sorted().toList();
    }

    private static Windows wine(Path prefix) {
        Path drive = prefix.resolve(DRIVE_C);
        // Wine before version 6 used the layout of Windows XP; later ones link it to the new place.
        List<Path> appData = folders(drive.resolve("users")).stream()
                .map(user -> user.resolve(
                        Files.isDirectory(user.resolve("AppData/Roaming")) ? "AppData/Roaming" : "Application Data"))
                .toList();
        return new Windows(
                appData,
                Stream.of(drive.resolve("Program Files"), drive)
                        .flatMap(parent -> folders(parent).stream())
                        .toList(),
                prefix);
    }

    private static Windows realWindows() {
        List<Path> appData = new ArrayList<>();
        List<Path> programs = new ArrayList<>();
        Optional.ofNullable(System.getenv("APPDATA")).ifPresent(folder -> appData.add(Path.of(folder)));
        Optional.ofNullable(System.getenv("ProgramFiles"))
                .ifPresent(folder -> programs.addAll(folders(Path.of(folder))));
        try {
            appData.add(Path.of(Shell32Util.getKnownFolderPath(KnownFolders.FOLDERID_RoamingAppData)));
            for (String program : Advapi32Util.registryGetKeys(WinReg.HKEY_LOCAL_MACHINE, UNINSTALL)) {
                Map<String, Object> values =
                        Advapi32Util.registryGetValues(WinReg.HKEY_LOCAL_MACHINE, UNINSTALL + "\\" + program);
                if (String.valueOf(values.get("Publisher")).contains("MetaQuotes")
                        && values.get("InstallLocation") instanceof String folder) {
                    programs.add(Path.of(folder.replace("\"", "")));
                }
            }
        } catch (RuntimeException | LinkageError e) {
            LOG.debug("Windows did not tell its folders; the environment's will do", e);
        }
        return new Windows(
                appData.stream().distinct().toList(),
                programs.stream().distinct().toList(),
                null);
    }
}
