package org.barcast.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * Java warns of the Vector API before any program runs, and has no switch against it. So for {@code serve}, which reads
 * no input, the launchers discard Java's standard error and hand over the real one in the place of standard input.
 */
final class StandardError extends OutputStream {
    private final OutputStream handedOver = new FileOutputStream(FileDescriptor.in);

    private StandardError() {}

    static void restore() {
        if (Boolean.getBoolean("barcast.stderrOnStdin")) {
            System.setErr(
                    new PrintStream(new StandardError(), true, Main.consoleCharset("stderr", System.getProperties())));
        }
    }

    @Override
    public void write(int oneByte) {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) {
        try {
            handedOver.write(bytes, from, count);
        } catch (IOException notWritable) {
            // An error in the wrong stream is better than none.
            System.out.write(bytes, from, count);
        }
    }
}
