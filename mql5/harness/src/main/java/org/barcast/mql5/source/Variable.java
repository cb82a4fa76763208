package org.barcast.mql5.source;

import java.util.ArrayList;
import java.util.List;
import org.barcast.mql5.source.Code.Span;
import org.barcast.mql5.source.Token.Kind;

/**
 * A declared variable, member or parameter. All positions are token indexes.
 *
 * @param type the type's name, shared by all the variables of one declaration
 * @param start where this variable's own part begins: its {@code *}, {@code &} or name
 * @param name the last word of its name
 * @param end just after its dimensions
 */
public record Variable(Span type, int start, int name, int end, boolean pointer, boolean reference, boolean parameter) {
    public boolean isArray() {
        return end > name + 1;
    }

    /** An array's element, as a variable of the same name. */
    public Variable element() {
        return new Variable(type, start, name, name + 1, pointer, reference, parameter);
    }

    /** Whether no other variable precedes it in its declaration. */
    public boolean isFirst() {
        return start == type.end();
    }

    public static List<Variable> all(Outline outline) {
        Code code = outline.code();
        List<Variable> variables = new ArrayList<>();
        List<Integer> functionNames =
                outline.functions().stream().map(Outline.Function::nameAt).toList();
        for (int i = 0; i < code.size(); i++) {
            if (!outline.isType(i) || code.is(i - 1, ".", "::", "new", "<", "class", "struct", "typename")) {
                continue;
            }
            Span type = new Span(i, typeEnd(outline, i));
            int bracket = code.enclosing(i);
            boolean parameter = code.is(bracket, "(") && !code.is(bracket - 1, "for", "while", "if", "switch");
            int next = type.end();
            do {
                Variable variable = read(code, type, next, parameter);
                if (!code.is(variable.name(), Kind.WORD)
                        || !code.is(variable.end(), ",", ";", "=", ")", "(", ":")
                        || functionNames.contains(variable.name())) {
                    break;
                }
                variables.add(variable);
                next = code.find(variable.end(), ",", ";") + 1;
            } while (!parameter && code.is(next - 1, ","));
        }
        return variables;
    }

    /** Just after the type that starts at the index, with its template arguments and nested names. */
    public static int typeEnd(Outline outline, int start) {
        Code code = outline.code();
        int end = start + 1;
        if (code.is(end, "<") && outline.sort(start).hasMembers()) {
            end = code.find(end, ">") + 1;
        }
        boolean nested = code.is(end, "::") && outline.isType(end + 1) && !code.is(end + 1, code.text(start));
        return nested ? typeEnd(outline, end + 1) : end;
    }

    private static Variable read(Code code, Span type, int start, boolean parameter) {
        int name = start;
        boolean pointer = false;
        boolean reference = false;
        while (code.is(name, "*", "&", "const")) {
            pointer |= code.is(name, "*");
            reference |= code.is(name, "&");
            name++;
        }
        while (code.is(name, Kind.WORD) && code.is(name + 1, "::")) {
            name += 2;
        }
        int end = name + 1;
        while (code.is(end, "[")) {
            end = code.partner(end) + 1;
        }
        return new Variable(type, start, name, end, pointer, reference, parameter);
    }
}
