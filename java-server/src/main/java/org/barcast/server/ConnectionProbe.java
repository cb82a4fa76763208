package org.barcast.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import org.barcast.gate.Greeting;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.jspecify.annotations.Nullable;

/** Tells why a server cannot be reached. A ZeroMQ socket would only keep trying, whatever the cause. */
public final class ConnectionProbe {
    private static final int WAIT_MS = 5000;
    private static final byte COMMAND = 4;

    private ConnectionProbe() {}

    /** Goes through the start of ZMTP (rfc.zeromq.org/spec/23 and 24), and throws with the cause and the fix. */
    public static void verify(Endpoint endpoint, @Nullable Token token) {
        try (Socket socket = new Socket()) {
            socket.setSoTimeout(WAIT_MS);
            socket.connect(new InetSocketAddress(endpoint.address(), endpoint.port()), WAIT_MS);
            greet(socket, endpoint, token);
        } catch (IOException e) {
            throw problem("No server answers at " + endpoint + ". Start \"barcast serve\", and leave its window open");
        }
    }

    private static void greet(Socket socket, Endpoint endpoint, @Nullable Token token) {
        try {
            socket.getOutputStream().write(Greeting.of(token != null));
            byte[] greeting = socket.getInputStream().readNBytes(Greeting.BYTES);
            if (greeting.length < Greeting.BYTES || !Greeting.allows(0, greeting[0])) {
                throw new IOException("no greeting");
            }
            boolean wantsToken = Greeting.hasMechanism(greeting, true);
            if (wantsToken != (token != null)) {
                throw problem(endpoint
                        + (wantsToken
                                ? " asks for a token. Name its file with --token-file"
                                : " takes no token. Leave --token-file out"));
            }
            if (token != null && !accepts(socket, token)) {
                throw problem(endpoint + " refuses the token. Copy the server's token file again");
            }
        } catch (IOException e) {
            throw problem("Another program, not Barcast, listens on " + endpoint
                    + ". Close it, or choose another port with \"barcast serve --bind\"");
        }
    }

    private static boolean accepts(Socket socket, Token token) throws IOException {
        byte[] hello = ("\5HELLO\0" + (char) token.reveal().length() + token.reveal()).getBytes(US_ASCII);
        socket.getOutputStream()
                .write(ByteBuffer.allocate(2 + hello.length)
                        .put(COMMAND)
                        .put((byte) hello.length)
                        .put(hello)
                        .array());
        return new String(socket.getInputStream().readNBytes(10), US_ASCII).endsWith("WELCOME");
    }

    private static BarcastException problem(String message) {
        return new BarcastException(ErrorCode.UNAVAILABLE, message);
    }
}
