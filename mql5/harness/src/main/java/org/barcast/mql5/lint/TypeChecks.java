package org.barcast.mql5.lint;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Outline;
import org.barcast.mql5.source.Outline.Function;
import org.barcast.mql5.source.Outline.Sort;
import org.barcast.mql5.source.Outline.UserType;
import org.barcast.mql5.source.Variable;

/** Checks classes, structures and unions. */
final class TypeChecks {
    private final Scopes scopes;
    private final Outline outline;
    private final Code code;
    private final Composition composition;
    private final Findings findings;

    TypeChecks(Composition composition, Findings findings) {
        this.composition = composition;
        this.scopes = composition.scopes();
        this.outline = scopes.outline();
        this.code = outline.code();
        this.findings = findings;
    }

    void run() {
        for (UserType type : outline.types()) {
            if (type.sort() == Sort.INTERFACE) {
                contract(type);
            }
            if (type.sort().hasMembers()) {
                inheritance(type);
                scopes.inside(type.open()).forEach(member -> member(type, member));
                outline.functions().stream()
                        .filter(function -> code.enclosing(function.start()) == type.open())
                        .forEach(method -> method(type, method));
            }
        }
    }

    private void inheritance(UserType type) {
        Sort base = outline.sorts().getOrDefault(type.base(), type.sort());
        findings.addIf(base.isObject() != type.sort().isObject(), Rule.MIXED_INHERITANCE, type.keyword() + 1);
        findings.addIf(
                code.is(code.find(type.keyword(), ",", "<", "{"), ","), Rule.MULTIPLE_INHERITANCE, type.keyword() + 1);
    }

    private void member(UserType type, Variable member) {
        boolean initialized = code.is(member.end(), "=");
        findings.addIf(initialized, Rule.MEMBER_INITIALIZER, member.name());
        findings.addIf(code.is(member.end(), ":"), Rule.CPP_SYNTAX, member.name());
        findings.addIf(
                type.sort() == Sort.UNION && !composition.isSimpleMember(member), Rule.UNION_MEMBER, member.name());
        if (!initialized && scopes.has(member, "static")) {
            boolean defined = scopes.variablesNamed(code.text(member.name())).stream()
                    .anyMatch(other -> code.is(other.name() - 1, "::") && code.is(other.name() - 2, type.name(), ">"));
            findings.addIf(!defined, Rule.STATIC_MEMBER_UNDEFINED, member.name());
        }
    }

    private void contract(UserType type) {
        boolean plain = outline.sorts().getOrDefault(type.base(), Sort.INTERFACE) == Sort.INTERFACE
                && scopes.inside(type.open()).isEmpty()
                && scopes.constructors(type.name()).isEmpty()
                && IntStream.range(type.keyword(), code.partner(type.open()))
                        .noneMatch(i -> code.is(i, "private", "protected"));
        findings.addIf(!plain, Rule.INTERFACE_FORM, type.keyword() + 1);
    }

    private void method(UserType type, Function method) {
        findings.addIf(
                !type.sort().isObject() && code.is(method.start(), "virtual"), Rule.VIRTUAL_IN_STRUCT, method.nameAt());
        List<String> bases =
                scopes.lineage(type.base()).stream().map(UserType::name).toList();
        List<Function> named = scopes.functionsNamed(method.name());
        Set<String> own = named.stream()
                .filter(other -> other.owner().equals(type.name()))
                .map(this::parameterTypes)
                .collect(Collectors.toSet());
        boolean hides =
                named.stream().anyMatch(other -> bases.contains(other.owner()) && !own.contains(parameterTypes(other)));
        boolean restored = IntStream.range(type.open(), code.partner(type.open()))
                .anyMatch(i -> code.is(i, "using") && code.is(i + 3, method.name()));
        findings.addIf(hides && !restored, Rule.METHOD_HIDING, method.nameAt());
    }

    private String parameterTypes(Function function) {
        return scopes.inside(function.open()).stream()
                .map(parameter -> scopes.typeName(parameter) + (parameter.isArray() ? "[]" : ""))
                .collect(Collectors.joining(","));
    }
}
