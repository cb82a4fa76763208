package org.barcast.mql5.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.barcast.mql5.source.Token.Kind;

/** The macros defined so far, and their expansion. */
final class Macros {
    private record Macro(boolean takesArguments, List<String> parameters, List<Token> body) {}

    private final Map<String, Macro> defined = new HashMap<>();

    /** Takes what follows {@code #define}. */
    void define(List<Token> words) {
        boolean takesArguments = words.size() > 1
                && words.get(1).text().equals("(")
                && !words.get(1).spaced();
        List<String> parameters = new ArrayList<>();
        int body = 1;
        if (takesArguments) {
            List<List<Token>> names = new ArrayList<>();
            body = arguments(words, 1, names) + 1;
            names.forEach(name -> parameters.add(spelling(name)));
        }
        defined.put(words.get(0).text(), new Macro(takesArguments, parameters, words.subList(body, words.size())));
    }

    void undefine(String name) {
        defined.remove(name);
    }

    boolean has(String name) {
        return defined.containsKey(name);
    }

    List<Token> expand(List<Token> tokens) {
        return expand(tokens, Set.of());
    }

    private List<Token> expand(List<Token> tokens, Set<String> active) {
        List<Token> result = new ArrayList<>();
        int next = 0;
        while (next < tokens.size()) {
            Token token = tokens.get(next++);
            Macro macro = active.contains(token.text()) ? null : defined.get(token.text());
            boolean called = next < tokens.size() && tokens.get(next).text().equals("(");
            if (macro == null || (macro.takesArguments() && !called)) {
                result.add(token);
                continue;
            }
            List<List<Token>> arguments = new ArrayList<>();
            if (macro.takesArguments()) {
                next = arguments(tokens, next, arguments) + 1;
            }
            if (arguments.size() != macro.parameters().size()) {
                throw new SourceException(
                        token, token.text() + " takes " + macro.parameters().size() + " arguments");
            }
            Set<String> inside = new HashSet<>(active);
            inside.add(token.text());
            result.addAll(expand(substitute(macro, arguments, token, active), inside));
        }
        return result;
    }

    private List<Token> substitute(Macro macro, List<List<Token>> arguments, Token use, Set<String> active) {
        List<Token> result = new ArrayList<>();
        String previous = "";
        for (Token token : macro.body()) {
            int parameter = macro.parameters().indexOf(token.text());
            List<Token> piece = parameter < 0 ? List.of(token.movedTo(use)) : arguments.get(parameter);
            if (previous.equals("#")) {
                String text = spelling(piece).replace("\\", "\\\\").replace("\"", "\\\"");
                result.add(use.with(Kind.STRING, '"' + text + '"'));
            } else if (previous.equals("##")) {
                String joined = result.remove(result.size() - 1).text() + spelling(piece);
                result.addAll(Lexer.tokens(joined, use.file(), use.line()));
            } else if (!token.text().startsWith("#")) {
                result.addAll(parameter < 0 ? piece : expand(piece, active));
            }
            previous = token.text();
        }
        return result;
    }

    /** Splits the list that opens at {@code open}, and returns where it closes. */
    private static int arguments(List<Token> tokens, int open, List<List<Token>> arguments) {
        int depth = 0;
        int start = open + 1;
        for (int i = open; i < tokens.size(); i++) {
            String text = tokens.get(i).text();
            depth += text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
            if ((depth == 0 && i > open + 1) || (depth == 1 && text.equals(","))) {
                arguments.add(tokens.subList(start, i));
                start = i + 1;
            }
            if (depth == 0) {
                return i;
            }
        }
        throw new SourceException(tokens.get(open), "this parenthesis is never closed");
    }

    private static String spelling(List<Token> tokens) {
        return tokens.stream()
                .map(token -> (token.spaced() ? " " : "") + token.text())
                .collect(Collectors.joining())
                .strip();
    }
}
