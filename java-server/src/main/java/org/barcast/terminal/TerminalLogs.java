package org.barcast.terminal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.barcast.runtime.FileRetry;
import org.jspecify.annotations.Nullable;

/**
 * What a terminal's logs can add to a bug report. The journal names accounts and trades, so no line of it is taken.
 *
 * @param build null if no recent journal tells it
 * @param accounts the account numbers that the journals name, so that they can be kept out
 * @param compilations MetaEditor's lines about Barcast's programs
 */
public record TerminalLogs(@Nullable String build, Set<String> accounts, List<String> compilations) {
    private static final int MOST_JOURNALS = 30;
    private static final int MOST_BYTES = 16 << 20;
    private static final int MOST_LINES = 40;
    private static final Pattern BUILD = Pattern.compile("\\bbuild (\\d+) started");
    private static final Pattern ACCOUNT = Pattern.compile("'(\\d{3,})'");

    public static TerminalLogs of(Terminal terminal) {
        List<Path> logs = Machine.folders(terminal.dataFolder()).stream()
                .filter(folder -> folder.toFile().getName().equalsIgnoreCase("logs"))
                .toList();
        String build = null;
        Set<String> accounts = new HashSet<>();
        List<String> compilations = new ArrayList<>();
        for (Path folder : logs) {
            for (Path file : last(MOST_JOURNALS, files(folder, "\\d{8}\\.log"))) {
                String journal = read(file);
                build = BUILD.matcher(journal)
                        .results()
                        .map(found -> found.group(1))
                        .reduce(build, (older, newer) -> newer);
                ACCOUNT.matcher(journal).results().forEach(found -> accounts.add(found.group(1)));
            }
            for (Path file : files(folder, "(?i)metaeditor\\.log")) {
                // The other lines name the user's own programs.
                compilations.addAll(last(
                        MOST_LINES,
                        read(file)
                                .lines()
                                .filter(line -> line.toLowerCase(Locale.ROOT).contains("barcast"))
                                .toList()));
            }
        }
        for (Path file : files(terminal.compilerLogs(), ".*\\.log")) {
            compilations.add(file.getFileName() + ", from \"barcast install\":");
            read(file)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.contains(": information"))
                    .limit(MOST_LINES)
                    .forEach(line -> compilations.add("  " + line.strip()));
        }
        return new TerminalLogs(build, accounts, compilations);
    }

    private static List<Path> files(Path folder, String pattern) {
        File[] found = folder.toFile().listFiles((parent, name) -> name.matches(pattern));
        return found == null
                ? List.of()
                : Arrays.stream(found)
                        .sorted(Comparator.comparing(File::getName))
                        .map(File::toPath)
                        .toList();
    }

    private static <T> List<T> last(int count, List<T> all) {
        return all.subList(Math.max(0, all.size() - count), all.size());
    }

    /** A report is wanted most when things are broken, so a log that cannot be read only says so. */
    private static String read(Path file) {
        try (InputStream in = FileRetry.patiently(() -> Files.newInputStream(file))) {
            return Terminals.decode(in.readNBytes(MOST_BYTES));
        } catch (IOException e) {
            return "Barcast cannot read " + file.getFileName();
        }
    }
}
