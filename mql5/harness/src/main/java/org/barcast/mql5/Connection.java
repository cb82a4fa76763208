package org.barcast.mql5;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The process of one terminal double, its folder, and what it has logged. */
final class Connection implements AutoCloseable {
    private static final int PRINTS_IN_A_FAULT = 10;
    private static final ScheduledThreadPoolExecutor WATCHDOG = new ScheduledThreadPoolExecutor(1, task -> {
        Thread thread = new Thread(task, "terminal-watchdog");
        thread.setDaemon(true);
        return thread;
    });

    static {
        WATCHDOG.setRemoveOnCancelPolicy(true);
    }

    private final Path folder;
    private final Process process;
    private final BufferedReader events;
    private final Writer commands;
    private final Duration patience;
    private final List<Event> log = new ArrayList<>();
    private Event state = new Event("done", List.of());

    Connection(List<String> launcher, Path executable, Duration patience) {
        this.patience = patience;
        try {
            folder = Files.createTempDirectory("terminal");
            ProcessBuilder builder = new ProcessBuilder(
                            Stream.concat(launcher.stream(), Stream.of(executable.toString()))
                                    .toList())
                    .redirectError(folder.resolve("errors").toFile());
            builder.environment().put("ASAN_OPTIONS", "detect_leaks=0");
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        events = process.inputReader(UTF_8);
        commands = process.outputWriter(UTF_8);
    }

    static Path write(Path file, byte[] content) {
        try {
            Files.createDirectories(file.resolveSibling(".").normalize());
            return Files.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path folder() {
        return folder;
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** What the last command ended with. */
    Event state() {
        return state;
    }

    Stream<Event> logged(String name) {
        return log.stream().filter(event -> event.name().equals(name));
    }

    /** Runs a command to its end and returns the values it reported. */
    List<Event> send(String command, Object... arguments) {
        ScheduledFuture<?> alarm = WATCHDOG.schedule(
                () -> process.toHandle().destroyForcibly(), patience.toMillis(), TimeUnit.MILLISECONDS);
        try {
            commands.write(
                    Stream.concat(Stream.of(command), Stream.of(arguments).map(Event::field))
                            .collect(Collectors.joining("\t", "", "\n")));
            commands.flush();
            List<Event> values = new ArrayList<>();
            for (String line = events.readLine(); line != null; line = events.readLine()) {
                Event event = Event.parse(line);
                switch (event.name()) {
                    case "done" -> {
                        state = event;
                        return values;
                    }
                    case "fault" -> throw fault(event.text(0) + trace(event));
                    case "value" -> values.add(event);
                    default -> log.add(event);
                }
            }
            boolean hung = alarm.getDelay(TimeUnit.NANOSECONDS) <= 0;
            throw fault(hung ? "the program hung in '" + command + "'" : "the terminal crashed");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            alarm.cancel(false);
        }
    }

    void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        kill();
        process.destroy();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ProgramFault fault(String reason) throws IOException {
        kill();
        List<String> prints =
                logged("print").map(event -> "\nprinted: " + event.text(0)).toList();
        String last = String.join("", prints.subList(Math.max(0, prints.size() - PRINTS_IN_A_FAULT), prints.size()));
        return new ProgramFault(
                (reason + last + "\n" + Files.readString(folder.resolve("errors"), ISO_8859_1)).strip());
    }

    /** The MQL5 lines of a fault's frames, each given as a library and an offset. */
    private static String trace(Event fault) throws IOException {
        StringBuilder trace = new StringBuilder();
        for (int i = 1; i < fault.size(); i += 2) {
            Toolchain.run(List.of("addr2line", "-i", "-e", fault.text(i), fault.text(i + 1)))
                    .lines()
                    .filter(line -> line.contains(".mq"))
                    .forEach(line -> trace.append("\n  at ").append(line.replaceFirst(" \\(discriminator.*", "")));
        }
        return trace.toString();
    }
}
