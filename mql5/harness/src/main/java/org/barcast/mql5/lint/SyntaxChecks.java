package org.barcast.mql5.lint;

import java.util.Set;
import java.util.regex.Pattern;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Outline;
import org.barcast.mql5.source.Outline.Sort;
import org.barcast.mql5.source.Token.Kind;
import org.barcast.mql5.source.Variable;

/** The checks that need only a token and its neighbours. */
final class SyntaxChecks {
    static final Set<String> CPP_WORDS = Set.of(
            ("alignas alignof and and_eq asm auto bitand bitor catch char8_t char16_t char32_t compl concept const_cast "
                            + "consteval constexpr constinit co_await co_return co_yield decltype explicit friend goto inline mutable "
                            + "noexcept not not_eq nullptr or or_eq register reinterpret_cast requires signed static_assert static_cast "
                            + "std thread_local throw try typeid typeof unsigned volatile wchar_t xor xor_eq")
                    .split(" "));
    private static final Pattern NUMBER =
            Pattern.compile("0[xX]\\p{XDigit}+|0|[1-9]\\d*|(\\d+\\.\\d*|\\.\\d+|\\d+(?=[eE]))([eE][+-]?\\d+)?f?");
    private static final int LONGEST_NAME = 63;

    private final Outline outline;
    private final Code code;
    private final Findings findings;

    SyntaxChecks(Outline outline, Findings findings) {
        this.outline = outline;
        this.code = outline.code();
        this.findings = findings;
    }

    void run() {
        for (int i = 0; i < code.size(); i++) {
            findings.addIf(CPP_WORDS.contains(code.text(i)), Rule.CPP_WORD, i);
            findings.addIf(code.is(i, Kind.WORD) && code.text(i).length() > LONGEST_NAME, Rule.LONG_IDENTIFIER, i);
            findings.addIf(
                    code.is(i, Kind.NUMBER) && !NUMBER.matcher(code.text(i)).matches(), Rule.CPP_SYNTAX, i);
            findings.addIf(isCppForm(i), Rule.CPP_SYNTAX, i);
            keywordOrSign(i);
            if (outline.isType(i) && !code.is(i - 1, ".")) {
                typeName(i);
            }
        }
    }

    private void keywordOrSign(int i) {
        switch (code.text(i)) {
            case "->" -> findings.addIf(true, Rule.ARROW, i);
            case "..." -> findings.addIf(true, Rule.VARIADIC, i);
            case "::", "." -> findings.addIf(code.is(i + 1, "*") || isAddressOfMember(i), Rule.METHOD_POINTER, i);
            case "this" -> findings.addIf(code.is(i - 1, "*") && !code.is(i + 1, "."), Rule.THIS_AS_POINTER, i);
            case "new" -> findings.addIf(!mayBeClass(i + 1) || code.is(i + 2, "["), Rule.NEW_NON_CLASS, i + 1);
            case "enum" -> findings.addIf(!code.is(i + 1, Kind.WORD) || !code.is(i + 2, "{", ";"), Rule.ENUM_FORM, i);
            case "struct", "union" -> findings.addIf(code.is(i + 2, ";"), Rule.FORWARD_STRUCT, i + 1);
            case "_Symbol", "_Period", "_Point", "_Digits" ->
                findings.addIf(code.is(i + 1, "=", "+="), Rule.ASSIGNMENT_TO_RESULT, i);
            case "typedef" -> findings.addIf(!code.is(code.find(i, "(", ";") + 1, "*"), Rule.TYPEDEF, i);
            case "template" -> template(i);
            case "while", "if", "switch" -> findings.addIf(declaresVariable(i + 2), Rule.DECLARATION_IN_CONDITION, i);
            case ")" -> findings.addIf(changesResult(i), Rule.ASSIGNMENT_TO_RESULT, i + 1);
            default -> {
                // No other word or sign has a rule of its own.
            }
        }
    }

    private boolean isCppForm(int i) {
        return switch (code.text(i)) {
            case "long", "short" -> code.is(i + 1, "long", "int", "double");
            case "for" -> code.is(code.find(i + 2, ";"), ")");
            case "[" -> code.is(i - 1, "=", "(", ",", "return", "delete", ";", "{");
            case "{" -> code.is(i - 1, "return", "(") || isBraceInitializer(i);
            case "using" -> !code.is(i + 2, "::");
            case "sizeof" -> !code.is(i + 1, "(");
            case "default" -> code.is(i - 1, "=");
            default -> false;
        };
    }

    /** {@code int a{1}}, or {@code a = {1}} outside a declaration. */
    private boolean isBraceInitializer(int i) {
        int name = code.is(i - 1, "=") ? i - 2 : i - 1;
        if (!code.is(name, Kind.WORD)) {
            return false;
        }
        return name == i - 2
                ? code.is(name - 1, ";", "{", "}", ")", ".")
                : outline.isType(name - 1) && !code.is(name, "final");
    }

    private void typeName(int i) {
        int end = Variable.typeEnd(outline, i);
        if (code.is(end, "*") && !code.is(i - 1, "sizeof")) {
            findings.addIf(!mayBeClass(i), Rule.POINTER_TO_NON_CLASS, i);
            findings.addIf(code.is(end + 1, "*"), Rule.POINTER_TO_POINTER, i);
        }
        boolean cast = code.is(i - 1, "(")
                && code.is(end, ")")
                && !code.is(i - 2, "sizeof")
                && (code.is(end + 1, Kind.WORD) || code.is(end + 1, "("));
        findings.addIf(cast && outline.sort(i) == Sort.STRUCT, Rule.STRUCT_CAST, i);
    }

    private void template(int i) {
        int close = code.find(i, ">");
        boolean plain = close > i + 2 && (close - i) % 3 == 1;
        for (int parameter = i + 2; parameter < close; parameter += 3) {
            plain &= code.is(parameter, "typename");
        }
        findings.addIf(
                !plain || (code.is(close + 1, "class", "struct") && code.is(close + 3, "<")), Rule.TEMPLATE_FORM, i);
        findings.addIf(code.is(close + 1, "virtual"), Rule.VIRTUAL_TEMPLATE, i);
    }

    private boolean mayBeClass(int i) {
        return outline.sort(i).isObject() || outline.sort(i) == Sort.TEMPLATE_PARAMETER;
    }

    private boolean isAddressOfMember(int i) {
        return code.is(i - 2, "&") && code.is(i - 3, "=", "(", ",") && outline.isType(i - 1);
    }

    private boolean declaresVariable(int i) {
        return code.is(i, "const") || (outline.isType(i) && !code.is(i + 1, "(", "::"));
    }

    private boolean changesResult(int close) {
        if (code.is(code.partner(close) - 1, "if", "while", "for") || outline.opensMembers(code.enclosing(close))) {
            return false;
        }
        return code.is(close + 1, "=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=")
                || (code.is(close + 1, "++", "--") && !code.is(close + 2, Kind.WORD));
    }
}
