package org.barcast.mql5.lint;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.barcast.mql5.source.Builtins;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Outline;
import org.barcast.mql5.source.Outline.Function;
import org.barcast.mql5.source.Outline.Sort;
import org.barcast.mql5.source.Outline.UserType;
import org.barcast.mql5.source.Token.Kind;

/** Checks that every name is declared or built in, and that no declaration takes a built-in name. */
final class NameChecks {
    private static final Set<String> KEYWORDS = Set.of(
            ("break case class const continue default delete do dynamic_cast else enum export extern false final for group "
                            + "if input interface namespace new operator override pack private protected public return sinput "
                            + "sizeof static struct switch template this true typedef typename union using virtual while")
                    .split(" "));
    private static final Pattern RESERVED =
            Pattern.compile("offsetof|color|datetime|string|uchar|ushort|uint|ulong|(vector|matrix|complex)(f|c|cf)?");
    private static final Set<String> CHART_FUNCTIONS = Set.of("Symbol", "Period", "Point", "Digits", "Bars");

    private final Scopes scopes;
    private final Outline outline;
    private final Code code;
    private final Builtins builtins;
    private final Findings findings;
    private final Set<String> declared = new HashSet<>();

    NameChecks(Scopes scopes, Builtins builtins, Findings findings) {
        this.scopes = scopes;
        this.outline = scopes.outline();
        this.code = outline.code();
        this.builtins = builtins;
        this.findings = findings;
    }

    void run() {
        scopes.variables()
                .forEach(variable -> declare(variable.name(), CHART_FUNCTIONS.contains(code.text(variable.name()))));
        scopes.variables()
                .forEach(variable ->
                        findings.addIf(outline.isType(variable.name()), Rule.NAME_OF_TYPE, variable.name()));
        for (Function function : outline.functions()) {
            declared.add(function.library().replaceFirst("\\.\\w+$", ""));
            if (!code.is(function.nameAt(), "operator")) {
                declare(
                        function.nameAt(),
                        function.owner().isEmpty()
                                && function.library().isEmpty()
                                && builtins.ownsFunction(code.text(function.nameAt())));
            }
        }
        for (UserType type : outline.types()) {
            declare(type.keyword() + 1, builtins.types().containsKey(type.name()));
            if (type.sort() == Sort.ENUM) {
                code.items(type.open()).forEach(member -> declare(member.start(), false));
            }
        }
        for (int i = 0; i < code.size(); i++) {
            if (code.is(i - 1, "namespace")) {
                declared.add(code.text(i));
            }
            if (code.is(i, Kind.WORD) && !code.is(i - 1, ".")) {
                use(i);
            }
        }
    }

    private void declare(int i, boolean clashes) {
        String name = code.text(i);
        declared.add(name);
        findings.addIf(
                clashes || KEYWORDS.contains(name) || RESERVED.matcher(name).matches() || builtins.isConstant(name),
                Rule.RESERVED_NAME,
                i);
    }

    private void use(int i) {
        String name = code.text(i);
        if (isBuiltinFunction(i) && code.is(i + 1, "(")) {
            boolean own = !scopes.callees(i).isEmpty()
                    && (!code.is(i - 1, "::") || outline.isType(i - 2) || declared.contains(code.text(i - 2)));
            int arguments = code.items(i + 1).size();
            findings.addIf(
                    !own
                            && !scopes.declaresFunction(i)
                            && builtins.overloads(name).stream().noneMatch(overload -> overload.accepts(arguments)),
                    Rule.UNKNOWN_OVERLOAD,
                    i);
        } else {
            findings.addIf(!isKnown(i), Rule.UNKNOWN_NAME, i);
        }
    }

    private boolean isKnown(int i) {
        String name = code.text(i);
        return declared.contains(name)
                || outline.isType(i)
                || KEYWORDS.contains(name)
                || builtins.isConstant(name)
                || SyntaxChecks.CPP_WORDS.contains(name);
    }

    private boolean isBuiltinFunction(int i) {
        return !builtins.overloads(code.text(i)).isEmpty();
    }
}
