package org.barcast.cli;

import java.nio.charset.Charset;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.barcast.engine.Version;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.server.Endpoint;
import org.barcast.server.Token;
import org.barcast.spec.Names;
import org.barcast.terminal.Terminal;
import org.barcast.terminal.TerminalLogs;
import org.jspecify.annotations.Nullable;

/** What {@code doctor --bundle} writes: plain text, so that its sender can read all that it gives away. */
final class BugReport {
    /** A data folder's name, which is kept, or a number as long as an account's. People name folders after accounts. */
    private static final Pattern FOLDER_OR_NUMBER = Pattern.compile("\\b([0-9A-F]{32})\\b|\\d{5,}");

    private static final Pattern USER = Pattern.compile("(?i)([\\\\/](?:users|home)[\\\\/])[^\\\\/]+(?=[\\\\/])");
    private static final String HIDDEN_NUMBER = "<number>";

    private final List<String> lines = new ArrayList<>();
    private final Set<String> accounts = new HashSet<>();
    private final Endpoint server;
    private final @Nullable Token token;

    private BugReport(Endpoint server, @Nullable Token token) {
        this.server = server;
        this.token = token;
    }

    static String of(
            Endpoint server,
            @Nullable Token token,
            List<String> checks,
            Reply.@Nullable Status status,
            List<Terminal> terminals) {
        BugReport report = new BugReport(server, token);
        List<TerminalLogs> logs = terminals.stream().map(TerminalLogs::of).toList();
        logs.forEach(log -> report.accounts.addAll(log.accounts()));
        report.lines.add("Barcast bug report, " + Instant.now().truncatedTo(ChronoUnit.SECONDS));
        report.lines.add("Tokens, user names in paths, and numbers that could be an account's are left out.");
        report.section("Versions", versions());
        report.section("Checks", report.hide(checks));
        report.section(
                "Server status",
                status == null
                        ? List.of("None came; the checks say why.")
                        : ReplyCodec.toJson(null, status)
                                .toPrettyString()
                                .lines()
                                .toList());
        for (int i = 0; i < terminals.size(); i++) {
            report.section("Terminal " + (i + 1), report.hide(describe(terminals.get(i), logs.get(i))));
        }
        return report.lines.stream()
                .map(line -> Names.printable(line.replace('\t', ' ')) + System.lineSeparator())
                .collect(Collectors.joining());
    }

    private static List<String> versions() {
        Runtime runtime = Runtime.getRuntime();
        return List.of(
                "Barcast: " + Version.current(),
                "Java: " + Runtime.version() + ", " + System.getProperty("java.vendor"),
                String.format(
                        Locale.ROOT,
                        "System: %s %s, %s, %d processors, up to %,d MB for Java",
                        System.getProperty("os.name"),
                        System.getProperty("os.version"),
                        System.getProperty("os.arch"),
                        runtime.availableProcessors(),
                        runtime.maxMemory() >> 20),
                "Language: " + Locale.getDefault().toLanguageTag() + "; text in " + Charset.defaultCharset()
                        + ", the console in " + Main.consoleCharset("stdout", System.getProperties()));
    }

    private static List<String> describe(Terminal terminal, TerminalLogs logs) {
        List<String> facts = new ArrayList<>(List.of(
                "Data folder: " + terminal.dataFolder(),
                "Installed in: " + Objects.toString(terminal.installFolder(), "not known")
                        + (terminal.winePrefix() == null ? "" : ", under Wine"),
                "Build: " + Objects.toString(logs.build(), "not in its journal; Help > About shows it"),
                logs.compilations().isEmpty() ? "MetaEditor's log: it has nothing on Barcast." : "MetaEditor's log:"));
        logs.compilations().forEach(line -> facts.add("  " + line));
        return facts;
    }

    private void section(String title, List<String> body) {
        lines.addAll(List.of("", "== " + title + " =="));
        lines.addAll(body);
    }

    private List<String> hide(List<String> texts) {
        return texts.stream().flatMap(String::lines).map(this::hide).toList();
    }

    private String hide(String line) {
        String text = token == null ? line : line.replace(token.reveal(), "<token>");
        text = USER.matcher(text).replaceAll("$1<user>");
        for (String account : accounts) {
            text = text.replaceAll("(?<!\\d)" + account + "(?!\\d)", HIDDEN_NUMBER);
        }
        String numbered = text;
        return FOLDER_OR_NUMBER.matcher(numbered).replaceAll(found -> {
            boolean port = numbered.substring(0, found.end()).endsWith(server.toString());
            return port || found.group(1) != null ? Matcher.quoteReplacement(found.group()) : HIDDEN_NUMBER;
        });
    }
}
