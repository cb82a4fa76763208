package org.barcast.mql5.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.mql5.source.Builtins;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Code.Span;
import org.barcast.mql5.source.Outline;
import org.barcast.mql5.source.Source;
import org.barcast.mql5.source.Variable;
import org.barcast.testing.Project;

/** What a shipped file offers to its users, one line for each thing that they can come to rely on. */
final class Surface {
    static final Path ROOT = Project.path("mql5");
    private static final Path INTERNAL = ROOT.resolve("Include/Barcast/Internal");
    private static final Builtins BUILTINS = new Builtins(ROOT.resolve("harness/src/main/builtins"));

    private final Source source;
    private final Code code;
    private final Outline outline;
    private final List<Variable> variables;

    Surface(Path file) {
        source = Source.read(file, List.of(ROOT.resolve("Include")));
        code = new Code(source.tokens());
        outline = new Outline(code, BUILTINS.types());
        variables = Variable.all(outline);
    }

    static List<Path> programs() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT)) {
            return files.filter(file -> ROOT.relativize(file).toString().matches("[A-Z].*\\.mq5"))
                    .sorted()
                    .toList();
        }
    }

    private static boolean isInternal(Path file) {
        return file.startsWith(INTERNAL);
    }

    Source source() {
        return source;
    }

    /** Everything public that a header declares, itself or through another, outside the folder Internal. */
    List<String> declarations() {
        List<String> lines = new ArrayList<>();
        source.directives().stream()
                .filter(line ->
                        line.name().equals("define") && !isInternal(line.where().file()))
                .forEach(line -> lines.add(line.where().text().strip()));
        outline.types().stream().filter(type -> isOffered(type.keyword())).forEach(type -> {
            lines.add(text(type.keyword(), type.open()));
            lines.addAll(type.sort() == Outline.Sort.ENUM ? constants(type) : members(type));
        });
        outline.functions().stream()
                .filter(function -> function.owner().isEmpty() && isOffered(function.start()))
                .forEach(function -> lines.add(text(function.start(), function.body())));
        variables.stream()
                .filter(variable -> code.enclosing(variable.name()) < 0 && isOffered(variable.name()))
                .forEach(variable -> lines.add(declaration(variable)));
        return lines;
    }

    /** A program's inputs by position, and an indicator's buffers by number. */
    List<String> inputsAndBuffers() {
        List<Span> inputs = outline.globals().stream()
                .filter(item -> code.is(item.start(), "input", "sinput"))
                .toList();
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            Span input = inputs.get(i);
            // A group's title may change, but for iCustom the group may take up a position.
            if (!code.is(input.start() + 1, "group")) {
                lines.add((i + 1) + " " + text(input.start(), input.end()));
            }
        }
        outline.types().stream()
                .filter(type -> type.name().endsWith("_BUFFER"))
                .forEach(type -> lines.addAll(constants(type)));
        return lines;
    }

    private boolean isOffered(int at) {
        return !isInternal(code.token(at).file());
    }

    private List<String> constants(Outline.UserType type) {
        List<Span> items = code.items(type.open());
        return IntStream.range(0, items.size())
                .mapToObj(i -> type.name() + ": " + i + " "
                        + text(items.get(i).start(), items.get(i).end()))
                .toList();
    }

    private List<String> members(Outline.UserType type) {
        Stream<String> fields = variables.stream()
                .filter(field -> code.enclosing(field.name()) == type.open() && isPublic(type, field.name()))
                .map(this::declaration);
        Stream<String> methods = outline.functions().stream()
                .filter(method -> method.owner().equals(type.name()) && isPublic(type, method.start()))
                .flatMap(method -> signature(type, method));
        return Stream.concat(fields, methods)
                .map(member -> type.name() + ": " + member)
                .toList();
    }

    /** A structure's constructor also gives its defaults. */
    private Stream<String> signature(Outline.UserType type, Outline.Function method) {
        int colon = code.find(method.open(), ":", "{", ";");
        List<String> lines = new ArrayList<>(List.of(text(method.start(), colon)));
        for (int at = colon + 1; type.sort() == Outline.Sort.STRUCT && at < method.body(); ) {
            int end = code.find(at, ",", "{");
            lines.add("default " + text(at, end));
            at = end + 1;
        }
        return lines.stream();
    }

    private boolean isPublic(Outline.UserType type, int member) {
        boolean open = type.sort() != Outline.Sort.CLASS;
        for (int at = type.open(); at < member; at++) {
            if (code.is(at, "public", "protected", "private") && code.is(at + 1, ":")) {
                open = !code.is(at, "private");
            }
        }
        return open;
    }

    private String declaration(Variable variable) {
        return text(variable.type().start(), variable.type().end()) + " " + text(variable.start(), variable.end());
    }

    private String text(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(code::token)
                .map(token -> (token.spaced() ? " " : "") + token.text())
                .collect(Collectors.joining())
                .replace("( ", "(")
                .strip();
    }
}
