package org.barcast.mql5.lint;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Code.Span;
import org.barcast.mql5.source.Outline;
import org.barcast.mql5.source.Outline.Function;
import org.barcast.mql5.source.Outline.Sort;
import org.barcast.mql5.source.Variable;

/** Checks prototypes, imports, operators and the lists that initialise a constructor's members. */
final class SignatureChecks {
    private static final Set<String> OPERATORS = Set.of(
            "+ - / * % << >> == != < > <= >= = += -= /= *= %= &= |= ^= <<= >>= && || & | ^ ++ -- ! ~ [".split(" "));

    private final Scopes scopes;
    private final Outline outline;
    private final Code code;
    private final Composition composition;
    private final Findings findings;

    SignatureChecks(Composition composition, Findings findings) {
        this.scopes = composition.scopes();
        this.outline = scopes.outline();
        this.code = outline.code();
        this.composition = composition;
        this.findings = findings;
    }

    void run() {
        for (Function function : outline.functions()) {
            int name = function.nameAt();
            findings.addIf(
                    code.is(name, "operator")
                            && (function.owner().isEmpty() || !OPERATORS.contains(code.text(name + 1))),
                    Rule.OPERATOR,
                    name);
            if (!function.library().isEmpty()) {
                imported(function);
            } else if (code.is(function.body(), ";")) {
                prototype(function);
            } else if (code.is(code.partner(function.open()) + 1, ":")) {
                initializers(function);
            }
        }
    }

    private void imported(Function function) {
        if (function.library().endsWith(".ex5")) {
            return;
        }
        for (Variable parameter : scopes.inside(function.open())) {
            boolean text = scopes.sort(parameter) == Sort.STRING && !parameter.isArray();
            findings.addIf(!text && !composition.isSimple(parameter), Rule.IMPORT_TYPE, parameter.name());
        }
        findings.addIf(outline.sort(function.start()).hasMembers(), Rule.IMPORT_TYPE, function.nameAt());
    }

    private void prototype(Function prototype) {
        if (code.is(prototype.body() - 2, "=") || outline.sorts().get(prototype.owner()) == Sort.INTERFACE) {
            return;
        }
        List<Function> definitions = scopes.functionsNamed(prototype.name()).stream()
                // The owner of a template's method that is defined outside it reads as ">".
                .filter(other -> code.is(other.body(), "{")
                        && List.of(prototype.owner(), ">").contains(other.owner()))
                .filter(other -> types(other).equals(types(prototype)))
                .toList();
        findings.addIf(definitions.isEmpty(), Rule.NO_BODY, prototype.nameAt());
        List<Span> declared = outline.parameters(prototype);
        for (Function definition : definitions) {
            List<Span> defined = outline.parameters(definition);
            for (int n = 0; n < defined.size(); n++) {
                String repeated = defaultOf(defined.get(n));
                findings.addIf(
                        !repeated.isEmpty() && !repeated.equals(defaultOf(declared.get(n))),
                        Rule.DEFAULT_CHANGED,
                        defined.get(n).end() - 1);
            }
        }
    }

    private List<String> types(Function function) {
        return outline.parameters(function).stream()
                .map(parameter -> code.text(parameter.start() + (code.is(parameter.start(), "const") ? 1 : 0)))
                .toList();
    }

    private String defaultOf(Span parameter) {
        return IntStream.range(code.find(parameter.start(), "=", ","), parameter.end())
                .mapToObj(code::text)
                .collect(Collectors.joining());
    }

    private void initializers(Function constructor) {
        for (int i = code.partner(constructor.open()) + 2; i < constructor.body(); i = code.find(i, ",", "{") + 1) {
            boolean array = scopes.member(constructor.owner(), code.text(i))
                    .filter(Variable::isArray)
                    .isPresent();
            findings.addIf(array || code.is(i, constructor.owner()), Rule.INITIALIZER_LIST, i);
        }
    }
}
