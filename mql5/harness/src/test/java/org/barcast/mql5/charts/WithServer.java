package org.barcast.mql5.charts;

import java.nio.file.Path;
import org.barcast.mql5.library.TestServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a real server, with its own port and mailbox. */
public abstract class WithServer {
    @TempDir
    protected Path commonFiles;

    protected TestServer server;

    @BeforeEach
    protected void startServer() {
        server = new TestServer(commonFiles);
    }

    @AfterEach
    protected void stopServer() {
        server.close();
    }
}
