package org.barcast.terminal;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * MQL5 source files.
 *
 * @param files each file's content by its path below {@code MQL5}, with forward slashes
 */
public record Mql5Sources(Map<String, byte[]> files) {
    /** The files that this build carries. */
    public static Mql5Sources shipped() {
        try {
            URI root = Objects.requireNonNull(Mql5Sources.class.getResource("mql5"), "the build lacks the MQL5 files")
                    .toURI();
            if (!root.getScheme().equals("jar")) {
                return read(Path.of(root));
            }
            try (FileSystem jar = FileSystems.newFileSystem(root, Map.of())) {
                return read(jar.provider().getPath(root));
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot read the MQL5 files of this build", e);
        }
    }

    /** The programs to compile, as paths below {@code MQL5}. */
    public List<String> programs() {
        return files.keySet().stream()
                .filter(name -> name.endsWith(".mq5"))
                .sorted()
                .toList();
    }

    private static Mql5Sources read(Path root) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                files.put(root.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
            }
        }
        return new Mql5Sources(files);
    }
}
