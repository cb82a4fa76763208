package org.barcast.mql5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The double's sockets and Winsock, against a listener on loopback. */
class SocketQuirksTest {
    private static final Program WINSOCK = Samples.program("Winsock");

    private ServerSocket listener;

    /** Inside {@code assertThatThrownBy}, the skip for want of a compiler would be taken for the fault. */
    @BeforeEach
    void needCompiler() {
        Toolchain.requireCompiler();
    }

    @BeforeEach
    void listen() throws IOException {
        listener = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
    }

    @AfterEach
    void stopListening() throws IOException {
        listener.close();
    }

    @ParameterizedTest
    @CsvSource({"LIVE, localhost", "TESTER, 127.0.0.1"})
    void anUnlistedAddressAndTheTesterGive4014(Mode mode, String listed) {
        try (Terminal terminal = expert().mode(mode).allow(listed).start()) {
            assertThat(terminal.flag("Connect()")).isFalse();
            assertThat(terminal.integer("GetLastError()")).isEqualTo(4014);
        }
    }

    @ParameterizedTest
    @CsvSource({"WHAT_ARRIVED, 10", "ALL_OR_NOTHING, -1", "TRICKLE, 7"})
    void askingForMoreThanHasArrived(SocketReads reads, int result) throws IOException {
        try (Terminal terminal =
                        expert().allow("127.0.0.1").socketReads(reads).start().call("Connect()");
                Socket peer = listener.accept()) {
            assertThat(terminal.integer("SocketIsReadable(g_socket)")).isEqualTo(1);
            assertThat(terminal.integer("SocketIsReadable(g_socket)")).isZero();
            peer.getOutputStream().write(new byte[10]);
            terminal.await(() -> terminal.integer("SocketIsReadable(g_socket)") == 10);
            assertThat(terminal.integer("Read()")).isEqualTo(result);
            assertThat(terminal.flag("SocketIsConnected(g_socket)")).isEqualTo(result > 0);
        }
    }

    @Test
    void sendsCanBeShortAndOnlyAReadNoticesAClosedPeer() throws IOException {
        try (Terminal terminal =
                expert().allow("127.0.0.1").shortSends(2).start().call("Connect()")) {
            assertThat(terminal.integer("Send()")).isEqualTo(2);
            try (Socket peer = listener.accept()) {
                assertThat(peer.getInputStream().readNBytes(2)).containsExactly(1, 2);
            }
            assertThat(terminal.flag("SocketIsConnected(g_socket)")).isTrue();
            terminal.await(() -> !terminal.call("Read()").flag("SocketIsConnected(g_socket)"));
            assertThat(terminal.integer("GetLastError()")).isEqualTo(5273);
        }
    }

    @Test
    void winsockConnectsAndReportsARefusalAsWindowsDoes() throws IOException {
        Setup setup = WINSOCK.onAnyChart().allowDlls().input("InpPort", listener.getLocalPort());
        assertThat(setup.run()).containsExactly("-1", "10035", "10 3");
        listener.close();
        assertThat(setup.run()).containsExactly("-1", "10035", "01 -1");
    }

    @Test
    void aProgramWithADllDoesNotStartWithoutPermission() {
        assertThatThrownBy(() -> WINSOCK.onAnyChart().run()).hasMessageContaining("DLL loading is not allowed");
        assertThatThrownBy(() ->
                        WINSOCK.onAnyChart().allowDlls().mode(Mode.REMOTE_AGENT).run())
                .hasMessageContaining("DLL loading is not allowed");
    }

    private Setup expert() {
        return Samples.expert().input("InpPort", listener.getLocalPort());
    }
}
