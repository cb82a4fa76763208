package org.barcast.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;

class Mql5SourcesTest {
    /** One header that is left behind would keep a program from compiling. */
    @Test
    void everyFileOfTheLibraryAndItsProgramsIsShipped() throws IOException {
        Path root = Project.path("mql5");
        Mql5Sources shipped = Mql5Sources.shipped();
        for (String folder : List.of("Include", "Experts", "Indicators", "Scripts")) {
            try (Stream<Path> files = Files.walk(root.resolve(folder))) {
                assertThat(files.filter(Files::isRegularFile)
                                .map(file -> root.relativize(file).toString().replace('\\', '/')))
                        .isNotEmpty()
                        .isSubsetOf(shipped.files().keySet());
            }
        }
        assertThat(shipped.programs()).contains("Indicators/Barcast/RiskPanel.mq5");
    }
}
