package org.barcast.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.barcast.runtime.Threads;

/** A real {@code barcast serve} in a JVM of its own with a 256 MB heap, which a test can kill. */
public final class ServerProcess implements AutoCloseable {
    private static final Pattern LISTENING = Pattern.compile("listens on tcp://[^ ]*:(\\d+)");

    private final Process process;
    private final StringBuffer output = new StringBuffer();
    private final int port;

    private ServerProcess(List<String> launcher, List<String> jvmFlags, int port, List<String> flags)
            throws IOException {
        List<String> command = new ArrayList<>(launcher);
        command.addAll(barcast(jvmFlags, "serve", "--bind", "tcp://127.0.0.1:" + port));
        command.addAll(flags);
        if (!flags.contains("--mailbox")) {
            // A test must never serve the terminals of the person who runs it.
            command.add("--no-mailbox");
        }
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        Threads.start(
                "server-output",
                () -> process.inputReader()
                        .lines()
                        .forEach(line -> output.append(line).append('\n')));
        Tools.await("the server to start", () -> LISTENING.matcher(output()).find() || !process.isAlive());
        Matcher listening = LISTENING.matcher(output());
        if (!listening.find()) {
            throw new IllegalStateException("the server did not start:\n" + output());
        }
        this.port = Integer.parseInt(listening.group(1));
    }

    /** Starts without the warm-up, and returns once the server listens. Port 0 takes a free one. */
    public static ServerProcess start(int port, String... flags) {
        return start(
                List.of(),
                port,
                Stream.concat(Stream.of("--no-warm-up"), Stream.of(flags)).toList());
    }

    public static ServerProcess start(List<String> jvmFlags, int port, List<String> flags) {
        return start(List.of(), jvmFlags, port, flags);
    }

    /** {@code launcher} is a command that runs the JVM, such as {@code taskset}. */
    public static ServerProcess start(List<String> launcher, List<String> jvmFlags, int port, List<String> flags) {
        try {
            return new ServerProcess(launcher, jvmFlags, port, flags);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The command that runs Barcast from the tests' class path, with the launchers' flags. */
    public static List<String> barcast(List<String> jvmFlags, String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Tools.jdk("java"), "-Xmx256m", "-XX:+UseSerialGC", "--add-modules=jdk.incubator.vector"));
        // A test that tunes the JVM means to have just that JVM.
        if (jvmFlags.stream().noneMatch(flag -> flag.startsWith("-XX:"))) {
            command.addAll(QuickBuild.jvmFlags());
        }
        command.addAll(jvmFlags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), "org.barcast.cli.Main"));
        command.addAll(List.of(arguments));
        return command;
    }

    public int port() {
        return port;
    }

    public String endpoint() {
        return "tcp://127.0.0.1:" + port;
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** All that it has printed and logged. */
    public String output() {
        return output.toString();
    }

    /** Asks it to stop, as Ctrl+C does, and waits. */
    public void stop() {
        process.toHandle().destroy();
        process.onExit().join();
    }

    /** Kills it without warning. */
    public void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
