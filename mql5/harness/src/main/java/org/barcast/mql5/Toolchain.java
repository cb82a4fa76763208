package org.barcast.mql5;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barcast.mql5.source.Builtins;
import org.barcast.mql5.source.Lexer;
import org.barcast.mql5.translate.BuiltinHeaders;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;

/** Builds the terminal double and programs with g++, once for each content. */
final class Toolchain {
    static final Path MQL5 = Path.of(System.getProperty("barcast.root", "."))
            .resolve("mql5")
            .toAbsolutePath()
            .normalize();
    static final Path CACHE = MQL5.resolve("target/harness");
    static final Builtins BUILTINS = new Builtins(MQL5.resolve("harness/src/main/builtins"));

    private static final Path CPP = MQL5.resolve("harness/src/main/cpp");
    private static final int OLDEST_COMPILER = 12;
    private static final String SANITIZE = "-fsanitize=address";
    /** MQL5 integers wrap, its unions reinterpret, and its multiplications and additions are not fused. */
    private static final List<String> LANGUAGE = List.of(
            "g++",
            "-std=c++20",
            "-pipe",
            "-fwrapv",
            "-fsigned-char",
            "-fno-strict-aliasing",
            "-ffp-contract=off",
            "-fno-lifetime-dse",
            "-fmax-errors=8");

    private static final List<String> PROGRAM = List.of(
            "-shared",
            "-fPIC",
            "-g1",
            "-fvisibility=hidden",
            "-fno-gnu-unique",
            "-fno-builtin",
            "-fno-exceptions",
            "-fno-tree-vectorize",
            "-ftrivial-auto-var-init=pattern",
            "-Wno-narrowing",
            "-Werror=return-type");
    /** What MetaEditor warns of too: its numbers 61, 62 and 72; 43; 80; 31; 74; 69. */
    private static final List<String> WARNINGS = List.of(
            "-Wshadow", "-Wconversion", "-Wparentheses", "-Wunused-variable", "-Woverloaded-virtual", "-Wempty-body");

    private static final Pattern SHIPPED_WARNING = Pattern.compile(
            "(?m)^.*/(Include|Experts|Indicators|Scripts)/Barcast/[\\w/]+\\.mq[5h]:\\d+:\\d+: warning: .*");
    private static final String VERSION = compilerVersion();
    private static @Nullable Path headers;

    private Toolchain() {}

    /** Skips the test without a compiler, except in CI. */
    static void requireCompiler() {
        if (VERSION.isEmpty() || Integer.parseInt(VERSION.replaceAll("\\D.*", "")) < OLDEST_COMPILER) {
            String need = "The MQL5 harness needs Linux and g++ " + OLDEST_COMPILER + " or later";
            Assumptions.assumeTrue(Boolean.parseBoolean(System.getenv("CI")), need);
            throw new IllegalStateException(need + ", and CI skips no test");
        }
    }

    /** Only programs are instrumented; the double merely links the sanitizer. */
    static synchronized Path terminal(boolean sanitized) {
        List<Path> sources = files(CPP.resolve("terminal"));
        String whole = sources.stream()
                        .filter(file -> file.toString().endsWith(".cpp"))
                        .map(file -> "#include \"" + file + "\"\n")
                        .collect(Collectors.joining())
                + BuiltinHeaders.completenessCheck(BUILTINS);
        Path object = compile("terminal", whole + "// " + hash(contents(sources)), ".o", List.of("-c", "-Og"));
        List<String> link = new ArrayList<>(List.of("g++", "-rdynamic", object.toString(), "-ldl"));
        if (sanitized) {
            link.add(SANITIZE);
        }
        return cached(CACHE.resolve("terminal-" + hash(link.toString())), link);
    }

    static Path program(String name, String cpp, boolean sanitized, boolean optimized) {
        List<String> flags = new ArrayList<>(PROGRAM);
        flags.addAll(WARNINGS);
        flags.add(optimized ? "-O2" : "-O0");
        if (sanitized) {
            flags.add(SANITIZE);
        }
        return compile(name, cpp, ".so", flags);
    }

    /** A library of {@code cpp/windows}. */
    static Path preload(String name) {
        requireCompiler();
        String source = Lexer.read(CPP.resolve("windows/" + name + ".cpp"));
        return compile(name, source, ".so", List.of("-shared", "-fPIC", "-O1", "-U_FORTIFY_SOURCE"));
    }

    static String hash(String content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content.getBytes(UTF_8)), 0, 8);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Writes a file whose path already depends on its content. */
    static synchronized Path store(Path file, String content) {
        try {
            if (!Files.exists(file)) {
                Path partial = partial(file);
                Files.move(Files.writeString(partial, content), file, StandardCopyOption.ATOMIC_MOVE);
            }
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a tool and returns what it wrote. */
    static String run(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new ProgramFault(command.get(0) + " failed:\n" + output);
        }
        return output;
    }

    private static synchronized Path compile(String name, String cpp, String extension, List<String> flags) {
        List<String> command = new ArrayList<>(LANGUAGE);
        command.addAll(flags);
        command.addAll(List.of("-I" + CPP.resolve("include"), "-I" + headers()));
        String stem = name + "-" + hash(VERSION + command + cpp);
        command.add(store(CACHE.resolve(stem + ".cpp"), cpp).toString());
        return cached(CACHE.resolve(stem + extension), command);
    }

    /** The generated headers, in a folder whose name changes with any header. */
    private static Path headers() {
        if (headers == null) {
            String shared = BuiltinHeaders.shared(BUILTINS);
            String names = BuiltinHeaders.forPrograms(BUILTINS);
            headers = CACHE.resolve("include-" + hash(shared + names + contents(files(CPP.resolve("include")))));
            store(headers.resolve("builtins.h"), shared);
            store(headers.resolve("program_names.h"), names);
        }
        return headers;
    }

    /** The lock makes a second JVM wait for a build under way, and not repeat it. */
    private static Path cached(Path output, List<String> command) {
        try (FileChannel lock = FileChannel.open(Path.of(output + ".lock"), CREATE, WRITE)) {
            lock.lock();
            if (!Files.exists(output)) {
                Path partial = partial(output);
                refuseWarnings(run(Stream.concat(command.stream(), Stream.of("-o", partial.toString()))
                        .toList()));
                Files.move(partial, output, StandardCopyOption.ATOMIC_MOVE);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A trader who compiles a shipped file should see no warning. A test's own program may have some. */
    private static void refuseWarnings(String output) {
        String warnings = SHIPPED_WARNING
                .matcher(output)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining("\n"));
        if (!warnings.isEmpty()) {
            throw new ProgramFault(warnings);
        }
    }

    private static Path partial(Path file) throws IOException {
        Files.createDirectories(file.resolveSibling(".").normalize());
        return file.resolveSibling(
                file.getFileName() + "." + ProcessHandle.current().pid());
    }

    private static List<Path> files(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String contents(List<Path> files) {
        return files.stream().map(Lexer::read).collect(Collectors.joining());
    }

    private static String compilerVersion() {
        try {
            return System.getProperty("os.name").equals("Linux")
                    ? run(List.of("g++", "-dumpfullversion")).strip()
                    : "";
        } catch (IOException absent) {
            return "";
        }
    }
}
