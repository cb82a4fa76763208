package org.barcast.bench;

import static org.barcast.bench.Timing.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.barcast.files.PriceFile;
import org.barcast.files.ReadOptions;
import org.barcast.mailbox.MailboxClient;
import org.barcast.protocol.BarcastClient;
import org.barcast.protocol.Request;
import org.barcast.protocol.Sockets;
import org.barcast.testing.Tools;
import org.zeromq.ZContext;

/**
 * What Barcast costs before and between forecasts, through its launcher and beside other releases. It needs Linux. The
 * arguments are {@code cold} or {@code serve}, a bar export, and the launchers.
 */
public final class StartBench {
    private static final int STARTS = 7;
    private static final Duration IDLE = Duration.ofSeconds(30);
    private static final Pattern SHELL_TIMES = Pattern.compile("(\\d+)m([\\d.]+)s (\\d+)m([\\d.]+)s\\s*$");

    private StartBench() {}

    public static void main(String[] arguments) throws IOException {
        List<String> launchers = List.of(arguments).subList(2, arguments.length);
        if (arguments[0].equals("cold")) {
            coldStarts(launchers, arguments[1]);
            return;
        }
        for (String launcher : launchers) {
            System.out.println(launcher);
            serve(launcher, Path.of(arguments[1]));
        }
    }

    private static void coldStarts(List<String> launchers, String file) throws IOException {
        double[][] wall = new double[launchers.size()][STARTS];
        double[][] cpu = new double[launchers.size()][STARTS];
        for (int start = 0; start < STARTS; start++) {
            for (int i = 0; i < launchers.size(); i++) {
                Timing timing = forecast(launchers.get(i), file);
                wall[i][start] = timing.wallMs();
                cpu[i][start] = timing.cpuMs();
            }
        }
        for (int i = 0; i < launchers.size(); i++) {
            System.out.println(launchers.get(i) + " forecast: " + new Timing(median(wall[i]), median(cpu[i])));
        }
    }

    /** Only its parent can learn the processor time of a process that has ended, hence the shell. */
    private static Timing forecast(String launcher, String file) throws IOException {
        long start = System.nanoTime();
        Process shell = new ProcessBuilder(
                        "sh", "-c", "\"$0\" forecast \"$1\" >/dev/null 2>&1 && times", launcher, file)
                .start();
        Matcher times = SHELL_TIMES.matcher(
                String.join("\n", shell.inputReader().lines().toList()));
        if (!times.find()) {
            throw new IllegalStateException(launcher + " could not forecast " + file);
        }
        double seconds = 60 * (Integer.parseInt(times.group(1)) + Integer.parseInt(times.group(3)))
                + Double.parseDouble(times.group(2))
                + Double.parseDouble(times.group(4));
        return new Timing((System.nanoTime() - start) / 1e6, 1000 * seconds);
    }

    private static void serve(String launcher, Path file) throws IOException {
        Path mailbox = Files.createTempDirectory("barcast-mailbox");
        String endpoint = "tcp://127.0.0.1:" + Tools.freePort();
        Process server = new ProcessBuilder(launcher, "serve", "--bind", endpoint, "--mailbox", mailbox.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BarcastClient client = BarcastClient.connect(endpoint)) {
            while (!client.ping().warm()) {
                pause(Duration.ofMillis(500));
            }
            awaitCompilers(server);
            System.out.println("  Start and warm-up: " + figure(cpuMs(server) / 1000) + " processor seconds");
            // For a while Java still compiles the idle loops themselves.
            pause(IDLE);
            double before = cpuMs(server);
            pause(IDLE);
            System.out.println("  Idle: " + figure(100 * (cpuMs(server) - before) / IDLE.toMillis()) + "% of a core");
            firstRequest(
                    server,
                    endpoint,
                    new Market(PriceFile.read(file, ReadOptions.DETECT).data()));
            pingAfterRests(mailbox);
        } finally {
            server.destroy();
            server.onExit().join();
            Files.deleteIfExists(mailbox.resolve("server.lock"));
            Files.delete(mailbox);
        }
    }

    /** What the compilers still have queued belongs to the warm-up. */
    private static void awaitCompilers(Process server) {
        double before;
        do {
            before = cpuMs(server);
            pause(Duration.ofSeconds(1));
        } while (cpuMs(server) - before > 60);
    }

    private static void firstRequest(Process server, String endpoint, Market market) throws IOException {
        double[] wall = new double[201];
        double[] cpu = new double[wall.length];
        try (ZContext context = Sockets.context();
                Caller caller = new Caller(context, endpoint)) {
            pause(Duration.ofSeconds(2));
            for (int i = 0; i < wall.length; i++) {
                List<byte[]> message = Caller.message(Model.CHART.request(market, Market.WINDOW));
                double before = workingMs(server);
                wall[i] = caller.time(server.toHandle(), List.of(message)).wallMs();
                cpu[i] = workingMs(server) - before;
            }
        }
        Timing later =
                new Timing(median(Arrays.copyOfRange(wall, 101, 201)), median(Arrays.copyOfRange(cpu, 101, 201)));
        System.out.println("  First default request: " + new Timing(wall[0], cpu[0]) + "; a later one: " + later);
    }

    private static void pingAfterRests(Path mailbox) throws IOException {
        double[] wall = new double[STARTS];
        for (int i = 0; i < wall.length; i++) {
            pause(Duration.ofMillis(700));
            long start = System.nanoTime();
            MailboxClient.call(mailbox, new Request.Ping(), IDLE);
            wall[i] = (System.nanoTime() - start) / 1e6;
        }
        System.out.println("  A ping through the resting mailbox: " + figure(median(wall)) + " ms");
    }

    private static double cpuMs(Process server) {
        return server.info().totalCpuDuration().orElseThrow().toNanos() / 1e6;
    }

    /** The processor time of all threads but the compilers, for which no request waits. */
    private static double workingMs(Process server) throws IOException {
        List<Path> threads = new ArrayList<>();
        try (Stream<Path> tasks = Files.list(Path.of("/proc/" + server.pid() + "/task"))) {
            tasks.forEach(threads::add);
        }
        long nanos = 0;
        for (Path thread : threads) {
            try {
                if (!Files.readString(thread.resolve("comm")).contains("Compiler")) {
                    nanos += Long.parseLong(
                            Files.readString(thread.resolve("schedstat")).split(" ", 2)[0]);
                }
            } catch (NoSuchFileException ended) {
                // Java ends the compiler threads that it has no work for.
            }
        }
        return nanos / 1e6;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    private static void pause(Duration time) {
        LockSupport.parkNanos(time.toNanos());
    }
}
