package org.barcast.mql5.lint;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.barcast.mql5.source.Directive;
import org.barcast.mql5.source.Lexer;
import org.barcast.mql5.source.Source;
import org.barcast.mql5.source.Token;

/** Checks the encoding and the preprocessor lines. */
final class FileChecks {
    private static final int MOST_MACRO_PARAMETERS = 8;
    private static final Set<String> DIRECTIVES =
            Set.of("define", "undef", "include", "import", "property", "resource", "ifdef", "ifndef", "else", "endif");
    private static final Pattern PROPERTY = Pattern.compile(
            "icon|link|copyright|version|description|stacksize|library|service|script_show_(confirm|inputs)"
                    + "|optimization_chart_mode|tester_(indicator|file|library|set|no_cache|everytick_calculate)"
                    + "|indicator_(applied_price|chart_window|separate_window|height|buffers|plots|minimum|maximum)"
                    + "|indicator_(level(color|style|width)|(level|label|color|width|style|type)[1-9]\\d*)");
    private static final Pattern NOT_ASCII = Pattern.compile("[^\\t -~]");

    private FileChecks() {}

    static void run(Source source, Findings findings) {
        for (Path file : source.files()) {
            List<String> lines = Lexer.read(file).lines().toList();
            for (int i = 0; i < lines.size(); i++) {
                if (NOT_ASCII.matcher(lines.get(i)).find()) {
                    findings.add(
                            Rule.NOT_ASCII, file + ":" + (i + 1), lines.get(i).strip());
                }
            }
        }
        source.unclosed().forEach(line -> findings.add(Rule.UNCLOSED_DIRECTIVE, line.place(), line.text()));
        for (Directive directive : source.directives()) {
            broken(directive)
                    .ifPresent(rule -> findings.add(
                            rule, directive.where().place(), directive.where().text()));
        }
    }

    private static Optional<Rule> broken(Directive directive) {
        if (!directive.name().equals("define") && directive.where().text().contains("\n")) {
            return Optional.of(Rule.CONTINUED_DIRECTIVE);
        }
        if (lacksFile(directive)) {
            return Optional.of(Rule.MISSING_RESOURCE);
        }
        boolean inHeader = directive.where().file().toString().endsWith(".mqh");
        return Optional.ofNullable(
                switch (directive.name()) {
                    case "property" ->
                        inHeader
                                ? Rule.PROPERTY_IN_INCLUDE
                                : PROPERTY.matcher(directive.subject()).matches() ? null : Rule.UNKNOWN_PROPERTY;
                    case "define" -> areUsable(parameters(directive.arguments())) ? null : Rule.MACRO_PARAMETERS;
                    case "ifdef", "ifndef" -> directive.subject().startsWith("__") ? Rule.COMPILER_SWITCH : null;
                    default -> DIRECTIVES.contains(directive.name()) ? null : Rule.DIRECTIVE;
                });
    }

    /** A path that starts with a backslash is the terminal's own, and cannot be checked here. */
    private static boolean lacksFile(Directive directive) {
        boolean embeds = directive.name().equals("resource")
                || (directive.name().equals("property") && directive.subject().equals("icon"));
        return embeds
                && directive.arguments().stream()
                        .filter(word -> word.kind() == Token.Kind.STRING)
                        .map(word -> word.text().replace("\"", "").replaceAll("\\\\+", "/"))
                        .anyMatch(path -> !path.startsWith("/")
                                && !Files.isRegularFile(directive.where().file().resolveSibling(path)));
    }

    private static boolean areUsable(List<String> parameters) {
        return parameters.size() <= MOST_MACRO_PARAMETERS
                && Set.copyOf(parameters).size() == parameters.size();
    }

    private static List<String> parameters(List<Token> words) {
        if (words.size() < 2 || !words.get(1).text().equals("(") || words.get(1).spaced()) {
            return List.of();
        }
        return words.stream()
                .skip(1)
                .takeWhile(word -> !word.text().equals(")"))
                .filter(word -> word.kind() == Token.Kind.WORD)
                .map(Token::text)
                .toList();
    }
}
