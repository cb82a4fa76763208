package org.barcast.mql5.translate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Code.Span;
import org.barcast.mql5.source.Outline;
import org.barcast.mql5.source.Outline.Function;
import org.barcast.mql5.source.Outline.Sort;
import org.barcast.mql5.source.Token.Kind;
import org.barcast.mql5.source.Variable;

/** Rules for functions: use before definition, repeated defaults, interfaces and DLL imports. */
final class FunctionRules {
    private final Outline outline;
    private final Code code;
    private final Rewrite out;
    private final List<Variable> variables;
    private final Map<String, Integer> globalNames = new HashMap<>();

    private FunctionRules(Outline outline, Rewrite out) {
        this.outline = outline;
        this.code = outline.code();
        this.out = out;
        this.variables = Variable.all(outline);
        outline.types().forEach(type -> globalNames.put(type.name(), code.partner(type.open())));
        variables.stream()
                .filter(variable -> code.enclosing(variable.name()) < 0)
                .forEach(variable -> globalNames.put(code.text(variable.name()), variable.name()));
    }

    static void apply(Outline outline, Rewrite out) {
        FunctionRules rules = new FunctionRules(outline, out);
        Map<Integer, String> prototypes = new HashMap<>();
        for (Function function : outline.functions()) {
            if (!function.library().isEmpty()) {
                rules.imported(function);
            } else if (function.owner().isEmpty()) {
                rules.global(function, prototypes);
            } else {
                rules.method(function);
            }
        }
        prototypes.forEach(out::prepend);
    }

    /** The first token that names the function other than as a member, its own declaration aside. */
    static int firstUse(Code code, Function function) {
        return IntStream.range(0, code.size())
                .filter(i -> i != function.nameAt() && code.is(i, function.name()) && !code.is(i - 1, "."))
                .filter(i -> function.library().isEmpty() || (code.is(i + 1, "(") && !isAtGlobalScope(code, i)))
                .findFirst()
                .orElse(code.size());
    }

    /** Whether the name has a bare {@code ::}, which picks the built-in over an import of the same name. */
    private static boolean isAtGlobalScope(Code code, int name) {
        return code.is(name - 1, "::") && (!code.is(name - 2, Kind.WORD) || code.is(name - 2, "return", "else"));
    }

    private void global(Function function, Map<Integer, String> prototypes) {
        boolean declared = outline.functions().stream()
                .anyMatch(other -> other.start() < function.start()
                        && other.owner().isEmpty()
                        && other.name().equals(function.name())
                        && code.is(other.body(), ";")
                        && outline.parameters(other).size()
                                == outline.parameters(function).size());
        int earliest = declared ? function.start() : earliestPlace(function);
        if (earliest < function.start()) {
            prototypes.merge(earliest, out.text(function.start(), function.body()) + ";", String::concat);
        }
        if (declared || earliest < function.start()) {
            dropDefaults(function);
        }
    }

    /** Before the first use, but after everything that the signature names. */
    private int earliestPlace(Function function) {
        int use = firstUse(code, function);
        int needed = IntStream.range(function.start(), function.body())
                .map(i -> globalNames.getOrDefault(code.text(i), -1))
                .filter(declaration -> declaration < function.start())
                .max()
                .orElse(-1);
        return outline.globals().stream()
                .filter(item -> item.end() > use && item.start() > needed && code.enclosing(function.start()) < 0)
                .mapToInt(Span::start)
                .findFirst()
                .orElse(function.start());
    }

    private void method(Function function) {
        boolean special =
                function.name().equals(function.owner()) || function.name().startsWith("~");
        int result = function.start() + (code.is(function.start(), "virtual") ? 1 : 0);
        if (special && code.is(result, "void")) {
            out.replace(result, "");
        }
        int scope = code.enclosing(function.start());
        if (!outline.opensMembers(scope)) {
            dropDefaults(function);
        } else if (outline.sorts().get(function.owner()) == Sort.INTERFACE && result == function.start()) {
            out.prepend(function.start(), "virtual");
            out.prepend(function.body(), code.is(function.body() - 2, "=") ? "" : "= 0");
        }
    }

    private void dropDefaults(Function function) {
        for (Span parameter : outline.parameters(function)) {
            out.erase(code.find(parameter.start(), "=", ","), parameter.end());
        }
    }

    /** Passes machine words as a real call would, so a wrong declaration goes wrong here too. */
    private void imported(Function function) {
        StringBuilder words = new StringBuilder();
        for (Variable variable : variables) {
            if (code.enclosing(variable.name()) == function.open()) {
                words.append(variable.reference() ? ", mql::address(" : ", mql::word(");
                words.append(code.text(variable.name())).append(')');
            }
        }
        IntStream.range(0, code.size())
                .filter(i -> code.is(i, function.name()) && isAtGlobalScope(code, i))
                .forEach(i -> out.replace(i - 1, "mql5::"));
        String space = function.library().replaceFirst("\\.\\w+$", "");
        String result = out.text(function.start(), function.nameAt());
        out.prepend(function.start(), "namespace " + space + " { inline");
        out.replace(
                function.body(),
                "{ return (%s) mql::callImport(\"%s\", \"%s\"%s); } } using namespace %s;"
                        .formatted(result, function.library(), function.name(), words, space));
    }
}
