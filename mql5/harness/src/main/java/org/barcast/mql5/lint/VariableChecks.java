package org.barcast.mql5.lint;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Outline.Function;
import org.barcast.mql5.source.Outline.Sort;
import org.barcast.mql5.source.Variable;

/** Checks how variables are declared and used. */
final class VariableChecks {
    private final Scopes scopes;
    private final Code code;
    private final Findings findings;

    VariableChecks(Scopes scopes, Findings findings) {
        this.scopes = scopes;
        this.code = scopes.outline().code();
        this.findings = findings;
    }

    void run() {
        Set<Integer> declarations = new HashSet<>();
        for (Variable variable : scopes.variables()) {
            declarations.add(variable.name());
            declaration(variable);
            place(variable);
            initialValue(variable);
        }
        for (int i = 0; i < code.size(); i++) {
            int use = i;
            findings.addIf(
                    code.is(i, "__FUNCTION__", "__FUNCSIG__")
                            && scopes.functionAround(i)
                                    .filter(function -> function.open() < use)
                                    .isEmpty(),
                    Rule.FUNCTION_MACRO,
                    i);
            if (!declarations.contains(i) && !code.is(i + 1, ".", "(")) {
                scopes.variable(i).ifPresent(variable -> use(variable, use));
            }
        }
    }

    private void declaration(Variable variable) {
        int name = variable.name();
        boolean composite = scopes.sort(variable).hasMembers() && !variable.pointer();
        findings.addIf(variable.reference() && !variable.parameter(), Rule.REFERENCE_OUTSIDE_PARAMETER, name);
        findings.addIf(
                variable.parameter() && !variable.reference() && (composite || variable.isArray()),
                Rule.PASSED_BY_VALUE,
                name);
        findings.addIf(variable.isArray() && scopes.typeName(variable).equals("char"), Rule.CHAR_ARRAY, name);
        findings.addIf(
                variable.isArray()
                        && !variable.parameter()
                        && code.is(variable.end(), "=")
                        && !code.is(variable.end() + 1, "{"),
                Rule.ARRAY_AS_VALUE,
                name);
        findings.addIf(
                composite && variable.isArray() && !hasDefaultConstructor(scopes.typeName(variable)),
                Rule.NO_DEFAULT_CONSTRUCTOR,
                name);
    }

    private void place(Variable variable) {
        int name = variable.name();
        int block = code.enclosing(name);
        Sort sort = scopes.sort(variable);
        boolean input = scopes.has(variable, "input") || scopes.has(variable, "sinput");
        findings.addIf(input && (block >= 0 || variable.isArray() || sort.hasMembers()), Rule.INPUT_FORM, name);
        findings.addIf(
                code.is(block, "{") && code.is(block - 1, ")") && code.is(code.partner(block - 1) - 1, "switch"),
                Rule.DECLARATION_IN_CASE,
                name);
    }

    private void initialValue(Variable variable) {
        int name = variable.name();
        Sort sort = scopes.sort(variable);
        if (variable.parameter() || variable.pointer() || scopes.outline().opensMembers(code.enclosing(name))) {
            return;
        }
        findings.addIf(
                scopes.has(variable, "const")
                        && !sort.hasMembers()
                        && !scopes.has(variable, "extern")
                        && !code.is(variable.end(), "=", "("),
                Rule.CONST_WITHOUT_VALUE,
                name);
        findings.addIf(
                code.is(variable.end(), "(") && (sort == Sort.SCALAR || sort == Sort.STRING), Rule.CPP_SYNTAX, name);
        findings.addIf(
                code.is(variable.end(), "=")
                        && code.is(variable.end() + 1, "{")
                        && !code.is(variable.end() + 2, "}")
                        && !scopes.constructors(scopes.typeName(variable)).isEmpty(),
                Rule.BRACES_FOR_CONSTRUCTOR,
                name);
    }

    private boolean hasDefaultConstructor(String type) {
        List<Function> constructors = scopes.constructors(type);
        return constructors.isEmpty()
                || constructors.stream()
                        .anyMatch(constructor ->
                                scopes.outline().parameters(constructor).isEmpty());
    }

    private void use(Variable variable, int i) {
        if (variable.isArray()) {
            findings.addIf(
                    code.is(i + 1, "=") || (code.is(i - 1, "return") && code.is(i + 1, ";")), Rule.ARRAY_AS_VALUE, i);
        } else if (variable.pointer()) {
            findings.addIf(
                    code.is(i + 1, "+", "-", "++", "--", "+=", "-=", "[") || code.is(i - 1, "++", "--"),
                    Rule.POINTER_ARITHMETIC,
                    i);
        }
        boolean addressTaken = code.is(i - 1, "&") && code.is(i - 2, "=", "(", ",", "return");
        findings.addIf(addressTaken && !scopes.sort(variable).isObject(), Rule.POINTER_TO_NON_CLASS, i);
    }
}
