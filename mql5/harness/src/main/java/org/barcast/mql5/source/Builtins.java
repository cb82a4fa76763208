package org.barcast.mql5.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The built-in functions, types and constants that sources may use, read from the committed lists. */
public final class Builtins {
    /** One overload. Each parameter is a type with an optional default, or {@code ...}. */
    public record Signature(String result, String name, List<String> parameters) {
        private static final int MOST_ARGUMENTS = 64;

        public boolean isGeneric() {
            return result.equals("generic");
        }

        public boolean isVariadic() {
            return parameters.contains("...");
        }

        public boolean accepts(int arguments) {
            long required = parameters.stream()
                    .filter(p -> !p.contains("=") && !p.equals("..."))
                    .count();
            return arguments >= required && arguments <= (isVariadic() ? MOST_ARGUMENTS : parameters.size());
        }
    }

    private static final Pattern SIGNATURE = Pattern.compile("(\\w+) (\\w+)\\((.*)\\)");
    private static final Pattern ALIAS = Pattern.compile("(\\w+) = (\\w+)");
    private static final Set<String> PREDEFINED = Set.of(
            "NULL",
            "_Symbol",
            "_Period",
            "_Point",
            "_Digits",
            "_LastError",
            "_StopFlag",
            "_AppliedTo",
            "__FILE__",
            "__LINE__",
            "__FUNCTION__",
            "__FUNCSIG__");

    private final Path folder;
    private final List<Signature> signatures = new ArrayList<>();
    private final Map<String, String> aliases = new LinkedHashMap<>();
    private final Map<String, Outline.Sort> types = new HashMap<>();
    private final Map<String, String> enumerations = new HashMap<>();
    private final Set<String> holdingStrings = new HashSet<>();
    private final Set<String> reserved = new HashSet<>();
    private final Set<String> constants = new HashSet<>(PREDEFINED);

    public Builtins(Path folder) {
        this.folder = folder;
        Lexer.read(folder.resolve("functions.txt")).lines().forEach(this::readFunction);
        Lexer.read(folder.resolve("reserved.txt"))
                .lines()
                .filter(line -> !line.startsWith("#"))
                .forEach(line -> reserved.addAll(List.of(line.split(" "))));
        for (String list : List.of("enumerations", "constants", "limits", "structures")) {
            Outline outline = new Outline(new Code(list(list)), types);
            types.putAll(outline.sorts());
            Code code = outline.code();
            outline.types().forEach(type -> readMembers(code, type));
            for (int i = 0; i < code.size() && !list.equals("structures"); i++) {
                if (code.is(i, Token.Kind.WORD) && code.is(i + 1, "=", ",", "}")) {
                    constants.add(code.text(i));
                }
            }
        }
    }

    /** The tokens of one of the lists that are written in MQL5. */
    public List<Token> list(String name) {
        return Lexer.tokens(folder.resolve(name + ".mqh"));
    }

    public List<Signature> signatures() {
        return signatures;
    }

    public Map<String, String> aliases() {
        return aliases;
    }

    public Map<String, Outline.Sort> types() {
        return types;
    }

    public List<Signature> overloads(String function) {
        String name = aliases.getOrDefault(function, function);
        return signatures.stream()
                .filter(signature -> signature.name().equals(name))
                .toList();
    }

    /** Whether the terminal is known to have this function, even if the double lacks it. */
    public boolean ownsFunction(String name) {
        return reserved.contains(name) || !overloads(name).isEmpty();
    }

    public boolean isConstant(String name) {
        return constants.contains(name);
    }

    /** The built-in enumeration that a constant belongs to. */
    public Optional<String> enumerationOf(String constant) {
        return Optional.ofNullable(enumerations.get(constant));
    }

    /** Whether this is a built-in structure with a string among its members. */
    public boolean holdsString(String type) {
        return holdingStrings.contains(type);
    }

    private void readMembers(Code code, Outline.UserType type) {
        if (type.sort() == Outline.Sort.ENUM) {
            code.items(type.open()).forEach(member -> enumerations.put(code.text(member.start()), type.name()));
        } else if (code.is(code.find(type.open() + 1, "string"), "string")) {
            holdingStrings.add(type.name());
        }
    }

    private void readFunction(String line) {
        Matcher signature = SIGNATURE.matcher(line);
        Matcher alias = ALIAS.matcher(line);
        if (signature.matches()) {
            List<String> parameters = signature.group(3).isEmpty()
                    ? List.of()
                    : List.of(signature.group(3).split(", "));
            signatures.add(new Signature(signature.group(1), signature.group(2), parameters));
        } else if (alias.matches()) {
            aliases.put(alias.group(1), alias.group(2));
        } else if (!line.isBlank() && !line.startsWith("#")) {
            throw new IllegalArgumentException("functions.txt: cannot read the line: " + line);
        }
    }
}
