package org.barcast.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileRetryTest {
    private static String after(IOException... refusals) throws IOException {
        Iterator<IOException> next = List.of(refusals).iterator();
        return FileRetry.patiently(() -> {
            if (next.hasNext()) {
                throw next.next();
            }
            return "done";
        });
    }

    @Test
    void repeatsBothOfWindowsRefusalsAndNothingElse() throws IOException {
        assertThat(after(new AccessDeniedException("a"), new FileSystemException("a", null, "used by another process")))
                .isEqualTo("done");
        assertThatThrownBy(() -> after(new NoSuchFileException("a"))).isInstanceOf(NoSuchFileException.class);
        assertThatThrownBy(() -> after(new IOException("No space left"))).hasMessage("No space left");
    }

    @Test
    void givesUpOnARefusalThatLasts() {
        assertThatThrownBy(() -> FileRetry.patiently(() -> {
                    throw new AccessDeniedException("a");
                }))
                .isInstanceOf(AccessDeniedException.class);
    }
}
