package org.barcast.mql5.lint;

import java.util.List;
import java.util.stream.IntStream;
import org.barcast.mql5.source.Builtins;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Outline.Sort;
import org.barcast.mql5.source.Outline.UserType;
import org.barcast.mql5.source.Variable;

/** What a variable's type is made of, down through its members. For an array, that is the type of its elements. */
record Composition(Scopes scopes, Builtins builtins) {
    /** Whether it is plain bytes: no strings, dynamic arrays, pointers, objects or constructors. */
    boolean isSimple(Variable variable) {
        String type = scopes.typeName(variable);
        Sort sort = scopes.sort(variable);
        if (variable.pointer() || sort.isObject() || sort == Sort.STRING || builtins.holdsString(type)) {
            return false;
        }
        return scopes.lineage(type).stream()
                .allMatch(each -> scopes.constructors(each.name()).isEmpty()
                        && members(each).stream().allMatch(this::isSimpleMember));
    }

    boolean isSimpleMember(Variable member) {
        return !scopes.outline().code().is(member.name() + 2, "]") && isSimple(member);
    }

    /** Whether it has no base and hides no member. */
    boolean isAllPublic(Variable variable) {
        return variable.pointer()
                || scopes.type(scopes.typeName(variable)).stream()
                        .allMatch(type -> type.base().isEmpty()
                                && members(type).stream()
                                        .allMatch(member -> isPublic(type, member.name()) && isAllPublic(member)));
    }

    private boolean isPublic(UserType type, int member) {
        Code code = scopes.outline().code();
        return IntStream.range(type.open(), member)
                .filter(i -> code.enclosing(i) == type.open()
                        && code.is(i, "public", "protected", "private")
                        && code.is(i + 1, ":"))
                .mapToObj(i -> code.is(i, "public"))
                .reduce((earlier, later) -> later)
                .orElse(type.sort() != Sort.CLASS);
    }

    private List<Variable> members(UserType type) {
        return scopes.inside(type.open()).stream()
                .filter(member -> !scopes.has(member, "static"))
                .toList();
    }
}
