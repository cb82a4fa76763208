package org.barcast.mql5.source;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barcast.mql5.source.Token.Kind;

/** A file with everything it includes, preprocessed. */
public final class Source {
    private static final Pattern INCLUDED = Pattern.compile("<([^>]+)>|\"([^\"]+)\"");

    private final Path main;
    private final List<Path> includeFolders;
    private final Set<Path> files = new LinkedHashSet<>();
    private final List<Directive> directives = new ArrayList<>();
    private final List<Token> tokens = new ArrayList<>();
    private final List<Token> unclosed = new ArrayList<>();
    private final Macros macros = new Macros();

    private Source(Path main, List<Path> includeFolders) {
        this.main = main.toAbsolutePath().normalize();
        this.includeFolders = includeFolders;
    }

    public static Source read(Path main, List<Path> includeFolders) {
        Source source = new Source(main, includeFolders);
        source.include(source.main);
        return source;
    }

    public Path main() {
        return main;
    }

    public List<Path> files() {
        return List.copyOf(files);
    }

    public List<Directive> directives() {
        return List.copyOf(directives);
    }

    public List<Token> tokens() {
        return List.copyOf(tokens);
    }

    /** The lines that show a condition or an {@code #import} to be left open: a file's last, or a second {@code #else}. */
    public List<Token> unclosed() {
        return List.copyOf(unclosed);
    }

    /** Expands text as if it stood at the end of the file. */
    public List<Token> expand(List<Token> text) {
        return macros.expand(text);
    }

    private void include(Path file) {
        if (!files.add(file)) {
            return;
        }
        Deque<Boolean> conditions = new ArrayDeque<>();
        Deque<String> branches = new ArrayDeque<>();
        List<Token> pending = new ArrayList<>();
        for (Token token : Lexer.tokens(file)) {
            if (token.kind() == Kind.DIRECTIVE) {
                tokens.addAll(macros.expand(pending));
                pending.clear();
                Directive directive = Directive.of(token);
                obey(directive, conditions);
                follow(directive, branches);
            } else if (!conditions.contains(false)) {
                pending.add(token);
            }
        }
        tokens.addAll(macros.expand(pending));
        if (!conditions.isEmpty()) {
            last(file, "if.*").ifPresent(directive -> unclosed.add(directive.where()));
        }
        last(file, "import")
                .filter(directive -> !directive.subject().isEmpty())
                .ifPresent(directive -> unclosed.add(directive.where()));
    }

    /** {@code branches} holds the latest directive of each open condition. */
    private void follow(Directive directive, Deque<String> branches) {
        if (directive.name().matches("else|endif")
                && branches.pop().equals("else")
                && directive.name().equals("else")) {
            unclosed.add(directive.where());
        }
        if (directive.name().matches("if|ifn?def|else")) {
            branches.push(directive.name());
        }
    }

    private Optional<Directive> last(Path file, String names) {
        return directives.stream()
                .filter(directive -> directive.where().file().equals(file)
                        && directive.name().matches(names))
                .reduce((earlier, later) -> later);
    }

    private void obey(Directive directive, Deque<Boolean> conditions) {
        boolean active = !conditions.contains(false);
        if (active) {
            directives.add(directive);
        }
        switch (directive.name()) {
            case "ifdef", "if" -> conditions.push(macros.has(directive.subject()));
            case "ifndef" -> conditions.push(!macros.has(directive.subject()));
            case "else" -> conditions.push(!innermost(directive, conditions));
            case "endif" -> innermost(directive, conditions);
            default -> {
                if (active) {
                    apply(directive);
                }
            }
        }
    }

    private static boolean innermost(Directive directive, Deque<Boolean> conditions) {
        if (conditions.isEmpty()) {
            throw new SourceException(directive.where(), "#" + directive.name() + " without #ifdef");
        }
        return conditions.pop();
    }

    private void apply(Directive directive) {
        switch (directive.name()) {
            case "define" -> macros.define(directive.arguments());
            case "undef" -> macros.undefine(directive.subject());
            case "include" -> include(locate(directive.where()));
            case "import" ->
                tokens.add(
                        directive.where().with(Kind.IMPORT, directive.subject().replace("\"", "")));
            default -> {
                // Properties are read from the list of directives, and the lint reports any other.
            }
        }
    }

    private Path locate(Token line) {
        Matcher name = INCLUDED.matcher(line.text());
        if (!name.find()) {
            throw new SourceException(line, "#include needs <file> or \"file\"");
        }
        boolean beside = name.group(2) != null;
        String relative = name.group(beside ? 2 : 1).replaceAll("\\\\+", "/");
        List<Path> folders = beside ? List.of(line.file().resolveSibling(".")) : includeFolders;
        return folders.stream()
                .map(folder -> folder.resolve(relative).toAbsolutePath().normalize())
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new SourceException(line, "cannot find " + relative + " in " + folders));
    }
}
