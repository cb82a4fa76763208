package org.barcast.mql5.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.barcast.mql5.source.Token.Kind;

/** Tokens by index, with their brackets paired. Outside the list every token reads as empty. */
public final class Code {
    /** The tokens from {@code start} up to, and without, {@code end}. */
    public record Span(int start, int end) {}

    private final List<Token> tokens;
    private final int[] partner;
    private final int[] enclosing;

    public Code(List<Token> tokens) {
        this.tokens = tokens;
        partner = new int[tokens.size()];
        enclosing = new int[tokens.size()];
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < size(); i++) {
            partner[i] = i;
            if (is(i, ")", "]", "}")) {
                if (open.isEmpty() || "([{".indexOf(text(open.element())) != ")]}".indexOf(text(i))) {
                    throw new SourceException(token(i), "unmatched " + text(i));
                }
                partner[i] = open.pop();
                partner[partner[i]] = i;
            }
            enclosing[i] = open.isEmpty() ? -1 : open.element();
            if (is(i, "(", "[", "{")) {
                open.push(i);
            }
        }
        if (!open.isEmpty()) {
            throw new SourceException(token(open.element()), "unmatched " + text(open.element()));
        }
    }

    public int size() {
        return tokens.size();
    }

    public Token token(int index) {
        return tokens.get(Math.min(index, size() - 1));
    }

    public String text(int index) {
        return index >= 0 && index < size() ? tokens.get(index).text() : "";
    }

    public boolean is(int index, String... choices) {
        String text = text(index);
        for (String choice : choices) {
            if (choice.equals(text)) {
                return true;
            }
        }
        return false;
    }

    public boolean is(int index, Kind kind) {
        return index >= 0 && index < size() && tokens.get(index).kind() == kind;
    }

    /** The other bracket of a pair; any other token is its own partner. */
    public int partner(int index) {
        return partner[index];
    }

    /** The innermost bracket that is open at the token, or -1. */
    public int enclosing(int index) {
        return enclosing[index];
    }

    /** The first of the choices at this depth, else the bracket that ends the depth, else the end. */
    public int find(int from, String... choices) {
        int i = from;
        while (i < size() && !is(i, choices) && partner[i] >= i) {
            i = partner[i] + 1;
        }
        return i;
    }

    /** The comma-separated items inside the bracket at {@code open}. */
    public List<Span> items(int open) {
        List<Span> items = new ArrayList<>();
        int start = open + 1;
        while (start < partner[open]) {
            int end = find(start, ",");
            items.add(new Span(start, end));
            start = end + 1;
        }
        return items;
    }
}
