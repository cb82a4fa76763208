package org.barcast.terminal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.barcast.files.AtomicFile;
import org.barcast.runtime.FileRetry;
import org.barcast.runtime.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * Barcast's files in one terminal. A list of what was installed, with checksums, tells a user's edit from a file of an
 * older release: only the latter is replaced.
 */
public final class Installation {
    /** A shipped file as the terminal has it. */
    public enum State {
        MISSING,
        CURRENT,
        OUTDATED,
        EDITED
    }

    /** Beside an edited file, the shipped one gets this ending. */
    public static final String NEW_COPY = ".new";

    private static final String LIST = "Include/Barcast/installed.txt";
    private static final String LIST_VERSION = "barcast-installed 1";
    private static final Pattern ENTRY = Pattern.compile("([0-9a-f]{64}) ((?:\\w+/)+[\\w ]+\\.mq[5h])");

    private final Path mql5;
    private final Mql5Sources bundle;

    public Installation(Terminal terminal, Mql5Sources bundle) {
        this.mql5 = terminal.mql5();
        this.bundle = bundle;
    }

    /** The state of each shipped file, by its path below {@code MQL5}. */
    public Map<String, State> inspect() throws IOException {
        Map<String, String> installed = readList();
        Map<String, State> states = new TreeMap<>();
        for (var file : bundle.files().entrySet()) {
            String found = checksumOf(file.getKey());
            State unequal = found != null && found.equals(installed.get(file.getKey())) ? State.OUTDATED : State.EDITED;
            states.put(
                    file.getKey(),
                    found == null ? State.MISSING : found.equals(checksum(file.getValue())) ? State.CURRENT : unequal);
        }
        return states;
    }

    /** Copies the files, and gives their states from before. */
    public Map<String, State> install() throws IOException {
        Map<String, State> states = inspect();
        Map<String, String> installed = readList();
        for (var old : Map.copyOf(installed).entrySet()) {
            if (!states.containsKey(old.getKey())) {
                if (old.getValue().equals(checksumOf(old.getKey()))) {
                    FileRetry.deleteIfExists(mql5.resolve(old.getKey()));
                }
                installed.remove(old.getKey());
            }
        }
        for (var file : bundle.files().entrySet()) {
            State state = states.get(file.getKey());
            if (state != State.CURRENT) {
                write(file.getKey() + (state == State.EDITED ? NEW_COPY : ""), file.getValue());
            }
            if (state != State.EDITED) {
                installed.put(file.getKey(), checksum(file.getValue()));
                FileRetry.deleteIfExists(mql5.resolve(file.getKey() + NEW_COPY));
            }
        }
        String list = installed.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey() + "\n")
                .collect(Collectors.joining("", LIST_VERSION + "\n", ""));
        write(LIST, list.getBytes(StandardCharsets.US_ASCII));
        return states;
    }

    /** Without a list that this release can read, every file that differs counts as edited, so nothing is lost. */
    private Map<String, String> readList() throws IOException {
        Map<String, String> installed = new TreeMap<>();
        List<String> lines = FileRetry.readIfExists(mql5.resolve(LIST))
                .map(list ->
                        new String(list, StandardCharsets.ISO_8859_1).lines().toList())
                .orElse(List.of());
        if (lines.indexOf(LIST_VERSION) == 0) {
            lines.stream()
                    .map(ENTRY::matcher)
                    .filter(Matcher::matches)
                    .forEach(entry -> installed.put(entry.group(2), entry.group(1)));
        }
        return installed;
    }

    private void write(String name, byte[] content) throws IOException {
        Path target = mql5.resolve(name);
        Files.createDirectories(Objects.requireNonNull(target.getParent()));
        AtomicFile.write(target, out -> out.write(content));
    }

    private @Nullable String checksumOf(String name) throws IOException {
        return FileRetry.readIfExists(mql5.resolve(name))
                .map(Installation::checksum)
                .orElse(null);
    }

    private static String checksum(byte[] content) {
        return HexFormat.of().formatHex(Sha256.digest().digest(content));
    }
}
