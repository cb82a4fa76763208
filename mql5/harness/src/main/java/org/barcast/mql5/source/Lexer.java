package org.barcast.mql5.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barcast.mql5.source.Token.Kind;

/** Splits MQL5 text into tokens. */
public final class Lexer {
    private static final String QUOTED = "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"";
    private static final Pattern TOKEN = Pattern.compile(String.join(
            "|",
            "(?<BLANK>\\s+|\\\\\\r?\\n|//[^\\n]*|/\\*(?s:.*?)\\*/)",
            "(?<DIRECTIVE>(?m:^)#(?:\\\\\\r?\\n|[^\\n])*+)",
            "(?<DATETIME>D'[^'\\n]*')",
            "(?<COLOR>C'[^'\\n]*')",
            "(?<WORD>[A-Za-z_]\\w*)",
            "(?<NUMBER>0[xX]\\w+|\\.?\\d(?:[eE][+-]|[\\w.])*)",
            "(?<STRING>" + QUOTED + ")",
            "(?<CHARACTER>'(?:[^'\\\\\\n]|\\\\.)+')",
            "(?<SIGN>\\.\\.\\.|<<=|>>=|::|->|##|\\+\\+|--|<<|>>|&&|\\|\\||[-+*/%&|^<>=!]=|.)"));
    private static final Pattern INDENTED_DIRECTIVE = Pattern.compile("(?m)^[ \\t]+#(?=[a-z])");
    private static final List<Kind> KINDS = List.of(
            Kind.SIGN, Kind.WORD, Kind.NUMBER, Kind.STRING, Kind.CHARACTER, Kind.DIRECTIVE, Kind.DATETIME, Kind.COLOR);

    private Lexer() {}

    /** One character for each byte, so that the lint can point at any that is not ASCII. */
    public static String read(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Token> tokens(Path file) {
        return tokens(INDENTED_DIRECTIVE.matcher(read(file)).replaceAll("#"), file, 1);
    }

    public static List<Token> tokens(String text, Path file, int firstLine) {
        List<Token> tokens = new ArrayList<>();
        Matcher matcher = TOKEN.matcher(text);
        int line = firstLine;
        boolean spaced = true;
        while (matcher.find()) {
            boolean blank = matcher.start("BLANK") >= 0;
            if (!blank) {
                tokens.add(new Token(kind(matcher), matcher.group(), file, line, spaced));
            }
            spaced = blank;
            for (int i = matcher.start(); i < matcher.end(); i++) {
                line += text.charAt(i) == '\n' ? 1 : 0;
            }
        }
        return tokens;
    }

    private static Kind kind(Matcher matcher) {
        for (Kind kind : KINDS) {
            if (matcher.start(kind.name()) >= 0) {
                return kind;
            }
        }
        throw new IllegalStateException("No kind of token matched " + matcher.group());
    }
}
