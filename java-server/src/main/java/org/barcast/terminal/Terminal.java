package org.barcast.terminal;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One MetaTrader 5 installation as one user sees it.
 *
 * @param mql5 its {@code MQL5} folder
 * @param installFolder where its programs lie, if known
 * @param winePrefix null on Windows
 */
public record Terminal(
        Path mql5, @Nullable Path installFolder, @Nullable Path winePrefix) {
    /** What File > Open Data Folder shows. */
    public Path dataFolder() {
        return Objects.requireNonNull(mql5.getParent());
    }

    /** Where {@code install} keeps MetaEditor's last log of each program. */
    Path compilerLogs() {
        return mql5.resolve("Logs/Barcast");
    }

    /** The path as the terminal's own programs spell it. */
    String windowsPath(Path path) {
        Path absolute = path.toAbsolutePath().normalize();
        if (winePrefix == null) {
            return absolute.toString();
        }
        Path drive = winePrefix.resolve(Machine.DRIVE_C).toAbsolutePath().normalize();
        return (absolute.startsWith(drive) ? "C:/" + drive.relativize(absolute) : "Z:" + absolute).replace('/', '\\');
    }
}
