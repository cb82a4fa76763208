package org.barcast.mql5.charts;

import java.nio.file.Path;
import org.barcast.mql5.library.TestServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a real server, with its own port and mailbox. */
abstract class WithServer {
    @TempDir
    Path commonFiles;

    TestServer server;

    @BeforeEach
    void startServer() {
        server = new TestServer(commonFiles);
    }

    @AfterEach
    void stopServer() {
        server.close();
    }
}
