package org.barcast.mql5.lint;

import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Outline;
import org.barcast.mql5.source.Outline.Sort;
import org.barcast.mql5.source.Token.Kind;
import org.barcast.mql5.source.Variable;

/** Checks what must be known when compiling. Unlike C++, MQL5 does not count a const variable as known. */
final class ConstantChecks {
    private static final int MOST_DIMENSIONS = 4;
    /** Half of an indicator's stack. */
    private static final int MOST_LOCAL_BYTES = 512 * 1024;

    private final Scopes scopes;
    private final Outline outline;
    private final Code code;
    private final Findings findings;

    ConstantChecks(Scopes scopes, Findings findings) {
        this.scopes = scopes;
        this.outline = scopes.outline();
        this.code = outline.code();
        this.findings = findings;
    }

    void run() {
        scopes.variables().forEach(this::declaration);
        outline.types().stream()
                .filter(type -> type.sort() == Sort.ENUM)
                .forEach(type ->
                        code.items(type.open()).forEach(member -> requireConstant(member.start() + 1, member.end())));
        for (int i = 0; i < code.size(); i++) {
            if (code.is(i, "case")) {
                requireConstant(i + 1, code.find(i, ":"));
            }
            findings.addIf(code.is(i, "/", "%", "/=", "%=") && code.is(i + 1, "0", "0.0"), Rule.ZERO_DIVISOR, i);
            if (code.is(i, Kind.WORD) && literalIn(i + 1).isPresent()) {
                index(i);
            }
        }
    }

    private void declaration(Variable variable) {
        int name = variable.name();
        int dimensions = 0;
        double elements = 1;
        for (int open = name + 1; open < variable.end(); open = code.partner(open) + 1) {
            boolean sized = !code.is(open + 1, "]");
            boolean first = dimensions++ == 0;
            findings.addIf(
                    first ? sized && variable.parameter() : !sized && !variable.parameter(), Rule.ARRAY_SHAPE, name);
            findings.addIf(literalIn(open).orElse(1) == 0 || dimensions > MOST_DIMENSIONS, Rule.ARRAY_SHAPE, name);
            requireConstant(open + 1, code.partner(open));
            elements *= sized ? literalIn(open).orElse(1) : 0;
        }
        int bytes = code.is(variable.type().start(), "uchar", "bool") ? 1 : Double.BYTES;
        findings.addIf(elements * bytes > MOST_LOCAL_BYTES && livesInACall(variable), Rule.LARGE_LOCAL, name);
        findings.addIf(variable.isArray() && code.is(code.enclosing(name) - 1, "for"), Rule.ARRAY_IN_FOR, name);
        if (code.is(variable.end(), "=") && scopes.has(variable, "static")) {
            IntStream.range(variable.end(), code.find(variable.end(), ",", ";"))
                    .forEach(i -> findings.addIf(
                            !code.is(i - 1, ".")
                                    && scopes.variable(i)
                                            .filter(this::livesInACall)
                                            .isPresent(),
                            Rule.STATIC_FROM_LOCAL,
                            i));
        }
    }

    private boolean livesInACall(Variable variable) {
        return scopes.functionAround(variable.name()).isPresent() && !scopes.has(variable, "static");
    }

    private void requireConstant(int from, int to) {
        for (int i = from; i < to; i = code.is(i, "sizeof") ? code.partner(i + 1) + 1 : i + 1) {
            boolean call = code.is(i, Kind.WORD) && code.is(i + 1, "(") && !code.is(i, "sizeof") && !outline.isType(i);
            findings.addIf(call || scopes.variable(i).isPresent(), Rule.NOT_CONSTANT, i);
        }
    }

    private void index(int use) {
        scopes.variable(use)
                .filter(array -> array.isArray() && array.name() != use && !scopes.declaresVariable(use))
                .ifPresent(array -> findings.addIf(
                        literalIn(use + 1).orElseThrow()
                                >= literalIn(array.name() + 1).orElse(Long.MAX_VALUE),
                        Rule.INDEX_OUT_OF_RANGE,
                        use));
    }

    /** The number between square brackets, if nothing else stands there. */
    private OptionalLong literalIn(int open) {
        return code.is(open, "[")
                        && code.is(open + 2, "]")
                        && code.text(open + 1).matches("\\d{1,18}")
                ? OptionalLong.of(Long.parseLong(code.text(open + 1)))
                : OptionalLong.empty();
    }
}
