package org.barcast.mql5.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.barcast.testing.Project;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has MinGW's compiler compare the Winsock header's numbers, layouts and declarations with its own winsock2.h. */
class WinsockHeaderTest {
    private static final Map<String, String> STRUCTURES =
            Map.of("SBarcastSockaddrIn", "sockaddr_in", "SBarcastFdSet", "fd_set", "SBarcastTimeval", "timeval");
    /** An argument fits if both sides pass an address with enough behind it, or whole numbers of one width. */
    private static final String RULES = """
#include <winsock2.h>
#include <cstddef>
#include <type_traits>
typedef unsigned char uchar; typedef unsigned short ushort; typedef unsigned int uint; typedef long long mql_long;
template <class Ours, class Theirs> constexpr bool fits() {
  if constexpr (std::is_pointer_v<Ours>) return std::is_pointer_v<Theirs>;
  else if constexpr (std::is_reference_v<Ours> && std::is_pointer_v<Theirs>) return sizeof(Ours) == sizeof(std::remove_pointer_t<Theirs>);
  else return std::is_integral_v<Ours> && std::is_integral_v<Theirs> && sizeof(Ours) == sizeof(Theirs);
}
template <class R, class... A, class S, class... B> constexpr bool agree(R (*)(A...), S (*)(B...)) {
  return fits<R, S>() && (fits<A, B>() && ...);
}
""";

    @TempDir
    Path folder;

    private static String header() throws IOException {
        return Files.readString(Project.path("mql5/Include/Barcast/Internal/WinsockStream.mqh"));
    }

    @Test
    void agreesWithMinGw() throws Exception {
        String checks = checks(header());
        assertThat(find("static_assert", checks))
                .as("9 numbers, 3 structures with 8 fields, 10 functions")
                .hasSize(30);
        assertThat(compile(checks)).isEmpty();
    }

    @Test
    void aMistakeWouldShow() throws Exception {
        String wrong = header().replace("uint padding;", "")
                .replace("closesocket(long", "closesocket(int")
                .replace("(-2147195266)", "0x5421");
        assertThat(compile(checks(wrong))).contains("failed: fd_array", "failed: closesocket", "failed: FIONBIO");
    }

    private static String checks(String header) {
        StringBuilder cpp = new StringBuilder(RULES);
        Map<String, String> spelled = Map.of(
                "WINSOCK_VERSION",
                "MAKEWORD(2, 2)",
                "WSADATA_BYTES",
                "sizeof(WSADATA)",
                "FIONBIO",
                "(int) FIONBIO",
                "INVALID_SOCKET",
                "(mql_long) INVALID_SOCKET");
        find("#define BARCAST_(\\w+) .*", header)
                .forEach(constant -> cpp.append(constant.group())
                        .append('\n')
                        .append(check(
                                "BARCAST_" + constant.group(1) + " == "
                                        + spelled.getOrDefault(constant.group(1), constant.group(1)),
                                constant.group(1))));
        String code = header.replaceAll("\\blong\\b", "mql_long");
        find("(?s)struct (\\w+)\\s*\\{(.*?)};", code).forEach(structure -> {
            String ours = structure.group(1);
            String theirs = Objects.requireNonNull(STRUCTURES.get(ours));
            cpp.append("#pragma pack(push, 1)\n" + structure.group() + "\n#pragma pack(pop)\n")
                    .append(check("sizeof(" + ours + ") == sizeof(" + theirs + ")", ours));
            find("(\\w+)(\\[\\w+])?;", structure.group(2))
                    .map(field -> field.group(1))
                    .filter(field -> !field.equals("padding"))
                    .forEach(field -> cpp.append(check(
                            "offsetof(%1$s, %3$s) == offsetof(%2$s, %3$s) && sizeof(%1$s::%3$s) == sizeof(%2$s::%3$s)"
                                    .formatted(ours, theirs, field),
                            field)));
        });
        String imports = code.substring(code.indexOf("#import \""), code.lastIndexOf("#import"));
        find("(\\w+)\\([^;]*;", imports).forEach(function -> {
            String declaration = imports.substring(imports.lastIndexOf('\n', function.start()), function.end());
            cpp.append("namespace ours {" + declaration.replaceAll("&(\\w+)\\[]", "*$1") + "}\n")
                    .append(check(
                            "agree(&ours::%1$s, (decltype(&::%1$s)) nullptr)".formatted(function.group(1)),
                            function.group(1)));
        });
        return cpp.toString();
    }

    private static String check(String condition, String name) {
        return "static_assert(" + condition + ", \"" + name + "\");\n";
    }

    private static Stream<MatchResult> find(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results();
    }

    /** The compiler's complaints. */
    private String compile(String cpp) throws Exception {
        Path file = Files.writeString(folder.resolve("check.cpp"), cpp);
        Process compiler = new ProcessBuilder(
                        Tools.program("x86_64-w64-mingw32-g++").toString(),
                        "-std=c++17",
                        "-fsyntax-only",
                        file.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(compiler.getInputStream().readAllBytes(), UTF_8);
        return compiler.waitFor() == 0 ? "" : "refused: " + output;
    }
}
