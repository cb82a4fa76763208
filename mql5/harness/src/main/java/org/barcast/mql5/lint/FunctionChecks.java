package org.barcast.mql5.lint;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Code.Span;
import org.barcast.mql5.source.Outline;
import org.barcast.mql5.source.Outline.Function;
import org.barcast.mql5.source.Outline.Sort;
import org.barcast.mql5.source.Token.Kind;
import org.barcast.mql5.source.Variable;

/** Checks what functions take and return, and what calls pass to them. */
final class FunctionChecks {
    private final Scopes scopes;
    private final Outline outline;
    private final Code code;
    private final Findings findings;

    FunctionChecks(Scopes scopes, Findings findings) {
        this.scopes = scopes;
        this.outline = scopes.outline();
        this.code = outline.code();
        this.findings = findings;
    }

    void run() {
        Set<Integer> declarations = new HashSet<>();
        for (Function function : outline.functions()) {
            declarations.add(function.nameAt());
            defaults(function);
            if (!function.name().equals(function.owner()) && !function.name().startsWith("~")) {
                result(function);
            }
        }
        for (int i = 0; i < code.size(); i++) {
            if (code.is(i + 1, "(") && code.is(i, Kind.WORD) && !declarations.contains(i)) {
                call(
                        code.items(i + 1),
                        outline.isType(i - 1) ? scopes.constructors(code.text(i - 1)) : scopes.callees(i));
            }
        }
    }

    private void defaults(Function function) {
        boolean seen = false;
        for (Span parameter : outline.parameters(function)) {
            int equals = code.find(parameter.start(), "=", ",");
            boolean computed = IntStream.range(equals, parameter.end())
                    .anyMatch(i -> code.is(i, Kind.WORD)
                            && (code.is(i + 1, "(") || scopes.variable(i).isPresent()));
            findings.addIf(computed || (seen && equals == parameter.end()), Rule.DEFAULT_ARGUMENT, parameter.end() - 1);
            seen |= equals < parameter.end();
        }
    }

    private void result(Function function) {
        int type = code.is(function.start(), "template") ? code.find(function.start(), ">") + 1 : function.start();
        while (code.is(type, "virtual", "static", "const")) {
            type++;
        }
        int end = Variable.typeEnd(outline, type);
        int name = function.nameAt();
        findings.addIf(code.is(end, "&"), Rule.REFERENCE_OUTSIDE_PARAMETER, name);
        findings.addIf(code.is(end, "["), Rule.ARRAY_AS_VALUE, name);
        findings.addIf(
                outline.sort(type).isObject() && !code.is(end, "*", "&") && !isCopyable(code.text(type)),
                Rule.OBJECT_RETURNED,
                name);
        findings.addIf(
                code.is(function.body(), "{") && !code.is(type, "void") && !Flow.returns(code, function.body()),
                Rule.MISSING_RETURN,
                name);
        for (int i = function.body(); i < code.partner(function.body()); i++) {
            findings.addIf(
                    code.is(end, "*") && code.is(i, "return") && code.is(i + 1, "this") && code.is(i + 2, ";"),
                    Rule.THIS_AS_POINTER,
                    i + 1);
            findings.addIf(
                    code.is(type, "void") && !code.is(end, "*") && code.is(i, "return") && !code.is(i + 1, ";"),
                    Rule.VOID_RETURNS_VALUE,
                    i);
        }
    }

    private boolean isCopyable(String type) {
        return scopes.constructors(type).stream()
                .map(constructor -> scopes.inside(constructor.open()))
                .anyMatch(parameters -> parameters.size() == 1
                        && scopes.typeName(parameters.get(0)).equals(type));
    }

    /** With overloads, an argument is wrong only if every one of them wants a variable there. */
    private void call(List<Span> arguments, List<Function> callees) {
        for (int n = 0; n < arguments.size() && !callees.isEmpty(); n++) {
            int position = n;
            Span argument = arguments.get(n);
            List<Span> wanted = callees.stream()
                    .map(outline::parameters)
                    .filter(parameters -> parameters.size() >= arguments.size())
                    .map(parameters -> parameters.get(position))
                    .toList();
            if (!wanted.isEmpty() && wanted.stream().allMatch(this::isReference)) {
                findings.addIf(!isVariable(argument), Rule.TEMPORARY_AS_REFERENCE, argument.start());
                scopes.variable(argument)
                        .ifPresent(given -> findings.addIf(
                                wanted.stream().allMatch(parameter -> needsConversion(given, parameter)),
                                Rule.REFERENCE_TYPE,
                                argument.start()));
            }
        }
    }

    /** C++ would convert the number into a temporary for a const reference. */
    private boolean needsConversion(Variable given, Span parameter) {
        int type = parameter.start() + (code.is(parameter.start(), "const") ? 1 : 0);
        return outline.sort(type) == Sort.SCALAR
                && scopes.sort(given) != Sort.TEMPLATE_PARAMETER
                && !code.is(type, scopes.typeName(given));
    }

    private boolean isReference(Span parameter) {
        return code.is(code.find(parameter.start(), "&", "=", ","), "&");
    }

    /** A name with any members and indexes. */
    private boolean isVariable(Span argument) {
        int i = code.is(argument.start(), "*", "::") ? argument.start() + 1 : argument.start();
        if (!code.is(i, "this") && scopes.variablesNamed(code.text(i)).isEmpty() && !code.is(i + 1, "::")) {
            return false;
        }
        i++;
        while (code.is(i, ".", "::", "[")) {
            i = code.is(i, "[") ? code.partner(i) + 1 : i + 2;
        }
        return i == argument.end();
    }
}
