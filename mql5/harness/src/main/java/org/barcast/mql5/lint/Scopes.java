package org.barcast.mql5.lint;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Code.Span;
import org.barcast.mql5.source.Outline;
import org.barcast.mql5.source.Outline.Function;
import org.barcast.mql5.source.Outline.Sort;
import org.barcast.mql5.source.Outline.UserType;
import org.barcast.mql5.source.Token.Kind;
import org.barcast.mql5.source.Variable;

/** Finds the declaration that a name refers to, as far as that needs no type inference. */
final class Scopes {
    private final Outline outline;
    private final Code code;
    private final List<Variable> variables;
    private final Map<String, List<Variable>> variablesByName;
    private final Map<String, List<Function>> functionsByName;

    Scopes(Outline outline) {
        this.outline = outline;
        code = outline.code();
        variables = Variable.all(outline);
        variablesByName = variables.stream().collect(Collectors.groupingBy(variable -> code.text(variable.name())));
        functionsByName = outline.functions().stream().collect(Collectors.groupingBy(Function::name));
    }

    Outline outline() {
        return outline;
    }

    List<Variable> variables() {
        return variables;
    }

    List<Variable> variablesNamed(String name) {
        return variablesByName.getOrDefault(name, List.of());
    }

    List<Function> functionsNamed(String name) {
        return functionsByName.getOrDefault(name, List.of());
    }

    /** The variables declared directly inside a bracket: a type's members, or a function's parameters. */
    List<Variable> inside(int open) {
        return variables.stream()
                .filter(variable -> code.enclosing(variable.name()) == open)
                .toList();
    }

    String typeName(Variable variable) {
        return code.text(variable.type().start());
    }

    Sort sort(Variable variable) {
        return outline.sort(variable.type().start());
    }

    Optional<UserType> type(String name) {
        return outline.types().stream().filter(type -> type.name().equals(name)).findFirst();
    }

    /** A type and its bases, nearest first. */
    List<UserType> lineage(String name) {
        List<UserType> lineage = new ArrayList<>();
        for (Optional<UserType> type = type(name);
                type.isPresent() && !lineage.contains(type.get());
                type = type(type.get().base())) {
            lineage.add(type.get());
        }
        return lineage;
    }

    List<Function> constructors(String type) {
        return functionsNamed(type).stream()
                .filter(function -> function.owner().equals(type))
                .toList();
    }

    Optional<Function> functionAround(int index) {
        return outline.functions().stream()
                .filter(function -> function.start() <= index && index <= code.partner(function.body()))
                .findFirst();
    }

    /** The variable that the word at the index names. */
    Optional<Variable> variable(int index) {
        List<Variable> named = variablesNamed(code.text(index));
        if (named.isEmpty()) {
            return Optional.empty();
        }
        if (code.is(index - 1, ".", "::")) {
            return receiver(index).flatMap(type -> member(type, named));
        }
        Optional<Function> function = functionAround(index);
        return function.flatMap(around -> named.stream()
                        .filter(variable -> isLocal(variable, around, index))
                        .reduce((outer, inner) -> inner))
                .or(() -> function.flatMap(around -> member(around.owner(), named)))
                .or(() -> named.stream()
                        .filter(variable -> code.enclosing(variable.name()) < 0)
                        .findFirst());
    }

    /** The variable that an argument names, through any members and indexes; empty for any other expression. */
    Optional<Variable> variable(Span argument) {
        int word = code.is(argument.start(), "::") ? argument.start() + 1 : argument.start();
        int i = word + 1;
        while (code.is(i, ".", "::", "[")) {
            word = code.is(i, "[") ? word : i + 1;
            i = code.is(i, "[") ? code.partner(i) + 1 : i + 2;
        }
        boolean indexed = i > word + 1;
        return i != argument.end()
                ? Optional.empty()
                : variable(word)
                        .filter(found -> !indexed || found.isArray())
                        .map(found -> indexed ? found.element() : found);
    }

    Optional<Variable> member(String type, String name) {
        return member(type, variablesNamed(name));
    }

    /** Whether a word such as const or static stands before the variable's type. */
    boolean has(Variable variable, String modifier) {
        int i = variable.type().start() - 1;
        while (code.is(i, "const", "static", "input", "sinput", "extern") && !code.is(i, modifier)) {
            i--;
        }
        return code.is(i, modifier);
    }

    boolean declaresFunction(int index) {
        return functionsNamed(code.text(index)).stream().anyMatch(function -> function.nameAt() == index);
    }

    boolean declaresVariable(int index) {
        return variablesNamed(code.text(index)).stream().anyMatch(variable -> variable.name() == index);
    }

    /** Whether the name has a bare {@code ::}, which passes over methods and imports. */
    boolean isGlobal(int name) {
        return code.is(name - 1, "::")
                && !code.is(name - 2, ">")
                && (!code.is(name - 2, Kind.WORD) || code.is(name - 2, "return", "else", "do", "case"));
    }

    /** The functions that the call at the index may mean. */
    List<Function> callees(int index) {
        List<Function> named = functionsNamed(code.text(index));
        if (isGlobal(index)) {
            return named.stream()
                    .filter(function ->
                            function.owner().isEmpty() && function.library().isEmpty())
                    .toList();
        }
        boolean qualified = code.is(index - 1, ".", "::");
        Optional<String> scope =
                qualified ? receiver(index) : functionAround(index).map(Function::owner);
        for (UserType type : scope.map(this::lineage).orElse(List.of())) {
            List<Function> methods = named.stream()
                    .filter(function -> function.owner().equals(type.name()))
                    .toList();
            if (!methods.isEmpty()) {
                return methods;
            }
        }
        boolean method = code.is(index - 1, ".");
        return named.stream()
                .filter(function ->
                        function.owner().isEmpty() != method || function.owner().equals(function.name()))
                .toList();
    }

    /** The type of what stands before the dot or the double colon. */
    private Optional<String> receiver(int member) {
        int word = member - 2;
        while (code.is(word, "]")) {
            word = code.partner(word) - 1;
        }
        if (code.is(word, "this")) {
            return functionAround(word).map(Function::owner);
        }
        return outline.isType(word)
                ? Optional.of(code.text(word))
                : variable(word).map(this::typeName);
    }

    private Optional<Variable> member(String type, List<Variable> named) {
        return lineage(type).stream()
                .flatMap(each -> named.stream().filter(variable -> code.enclosing(variable.name()) == each.open()))
                .findFirst();
    }

    private boolean isLocal(Variable variable, Function function, int use) {
        if (variable.name() < function.start() || variable.name() > use) {
            return false;
        }
        int block = code.enclosing(variable.name());
        return variable.parameter() || use < code.partner(code.is(block, "(") ? code.enclosing(block) : block);
    }
}
