package org.barcast.server;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barcast.protocol.BarcastClient;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Names;

/** A TCP address in ZeroMQ's spelling. Port 0 asks for any free port. */
public record Endpoint(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:tcp://)?(\\[[0-9a-fA-F:.]+]|[\\w.*-]+):(\\d{1,5}|\\*)");

    public static Endpoint parse(String flag, String text) {
        Matcher parts = FORM.matcher(text);
        int port = !parts.matches() ? -1 : parts.group(2).equals("*") ? 0 : Integer.parseInt(parts.group(2));
        if (port < 0 || port > 65_535) {
            throw BarcastException.badValue(
                    flag, "must look like " + BarcastClient.DEFAULT_ENDPOINT + "; got " + Names.quote(text));
        }
        return new Endpoint(parts.group(1).equals("*") ? "0.0.0.0" : parts.group(1), port);
    }

    public static Endpoint loopback(int port) {
        return new Endpoint("127.0.0.1", port);
    }

    InetAddress address() {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new BarcastException(ErrorCode.BAD_VALUE, "The host " + host + " is unknown. Check its spelling");
        }
    }

    @Override
    public String toString() {
        return "tcp://" + host + ":" + port;
    }
}
