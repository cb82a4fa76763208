package org.barcast.mql5.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.barcast.mql5.Program;
import org.barcast.testing.Project;

/** The Expert Advisor of release 1.0.0, in the two forms in which a user has it after an upgrade. */
enum ReleasedExpert {
    /** Compiled again, against today's library. */
    RECOMPILED,
    /** With the released library inside, as in an .ex5 file that nobody compiles again. */
    AS_RELEASED;

    static final Path FOLDER = Project.path("mql5/harness/src/test/resources/release-1.0.0");

    private static final Program WITH_TODAYS_LIBRARY =
            Program.of(FOLDER.resolve("Experts/Barcast/Barcast.mq5").toString());

    /** A class of its own, so that only a JVM that runs the program unpacks the library. */
    private static final class Unpacked {
        static final Program PROGRAM = WITH_TODAYS_LIBRARY.withReleasedIncludes(unpackLibrary());
    }

    Program program() {
        return this == RECOMPILED ? WITH_TODAYS_LIBRARY : Unpacked.PROGRAM;
    }

    /** It is kept in an archive so that no search or rename in the project takes it for today's library. */
    private static Path unpackLibrary() {
        Path includes = Project.path("mql5/target/release-1.0.0/Include");
        try (FileSystem archive = FileSystems.newFileSystem(FOLDER.resolve("Include.zip"));
                Stream<Path> entries = Files.walk(archive.getPath("Barcast"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path file = includes.resolve(entry.toString());
                Files.createDirectories(file.getParent());
                Files.copy(entry, file, StandardCopyOption.REPLACE_EXISTING);
            }
            return includes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
