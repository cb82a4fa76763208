package org.barcast.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells the code page of text that is not valid UTF-8. Digits are the same in all of them, so the right one is that
 * under which the names of columns make sense.
 */
final class CodePages {
    /** Windows' forms of Shift-JIS, EUC-KR and Big5 hold the plain ones, as GB18030 holds GBK. */
    private static final List<String> CANDIDATES = List.of(
            "UTF-8",
            "GB18030",
            "windows-31j",
            "x-windows-949",
            "x-windows-950",
            "EUC-JP",
            "windows-1252",
            "windows-1251",
            "windows-1250",
            "windows-1254",
            "IBM866",
            "KOI8-R");

    private static final Pattern CELL_BREAK = Pattern.compile("[\\t\\r\\n;,|\" ]+");
    /** Fewer characters from known names may come out of the wrong code page by chance. */
    private static final int ENOUGH_CHARACTERS = 3;

    private static final int POINTS_FOR_A_NAME = 10;

    private CodePages() {}

    static Charset of(byte[] head) {
        Charset best = Charset.forName(looksCyrillic(head) ? "windows-1251" : "windows-1252");
        long bestScore = score(new String(head, best));
        for (String name : CANDIDATES) {
            Charset candidate = Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
            long score = score(new String(head, candidate));
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    static String describe(Charset charset) {
        return switch (charset.name()) {
            case "windows-31j" -> "Shift-JIS";
            case "x-windows-949" -> "EUC-KR";
            case "x-windows-950" -> "Big5";
            default -> charset.name().startsWith("windows") ? "a legacy code page" : charset.name();
        };
    }

    private static long score(String text) {
        long names = CELL_BREAK
                .splitAsStream(text)
                .filter(cell -> cell.chars().anyMatch(c -> c > '~') && cell.indexOf('\ufffd') < 0)
                .map(Role::of)
                .filter(role -> role != Role.OTHER)
                .distinct()
                .count();
        long characters =
                text.chars().distinct().filter(Role::isEastAsianLetter).count();
        return POINTS_FOR_A_NAME * names + (characters >= ENOUGH_CHARACTERS ? characters : 0);
    }

    /** Western words never have four accented letters in a row. */
    private static boolean looksCyrillic(byte[] head) {
        int run = 0;
        for (int i = 0; i < head.length && run < 4; i++) {
            run = (head[i] & 0xff) >= 0xc0 ? run + 1 : 0;
        }
        return run == 4;
    }
}
