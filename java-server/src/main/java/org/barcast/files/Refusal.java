package org.barcast.files;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Names;

/** Makes the failures of the readers of files. The caller puts the file's name before the message. */
public final class Refusal {
    private static final int MOST_LISTED = 12;

    private Refusal() {}

    public static BarcastException of(String message) {
        return new BarcastException(ErrorCode.BAD_VALUE, message);
    }

    public static BarcastException at(long line, String message) {
        return of("line " + line + ": " + message);
    }

    static BarcastException unreadable(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return of("no such file. Check the name, and put quotes around one with spaces");
        }
        if (cause instanceof AccessDeniedException) {
            return of("you may not read this file. Close any program that has it open, or copy it");
        }
        if (cause instanceof ZipException || cause instanceof EOFException) {
            return of("the archive is cut short, damaged, locked with a password or packed in an unusual way."
                    + " Unpack it yourself, or download it again");
        }
        return of("cannot be read: " + cause.getMessage() + ". Close any program that has it open, and try again");
    }

    static BarcastException severalSymbols(List<String> symbols) {
        return of("the file holds several symbols: " + list(symbols) + ". " + pickOne(symbols));
    }

    static BarcastException unknownSymbol(String ticker, List<String> symbols) {
        return of(
                symbols.isEmpty()
                        ? "the file names no symbols, so leave --ticker out"
                        : "the file has no symbol " + Names.quote(ticker) + ", only " + list(symbols) + ". "
                                + pickOne(symbols));
    }

    public static String list(List<String> names) {
        return names.stream().limit(MOST_LISTED).map(Names::excerpt).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    /** Quoted where a shell would take a character for its own, as cmd.exe takes the ^ of an index. */
    private static String pickOne(List<String> symbols) {
        String first = symbols.get(0);
        return "Pick one with --ticker "
                + (first.matches("[\\p{L}\\d./_-]+") ? Names.excerpt(first) : Names.quote(first));
    }

    static BarcastException ticks(String evidence) {
        return of(evidence + ", so this is a tick export, and Barcast needs bars."
                + " In MetaTrader 5 choose View > Symbols > Bars, then Request and Export Bars");
    }
}
