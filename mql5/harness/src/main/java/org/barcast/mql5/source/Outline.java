package org.barcast.mql5.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.barcast.mql5.source.Code.Span;
import org.barcast.mql5.source.Token.Kind;

/** The types and functions that a program declares. All positions are token indexes. */
public final class Outline {
    /** What a type's name stands for. */
    public enum Sort {
        SCALAR,
        STRING,
        ENUM,
        STRUCT,
        UNION,
        CLASS,
        INTERFACE,
        TEMPLATE_PARAMETER,
        FUNCTION_POINTER;

        public boolean isObject() {
            return this == CLASS || this == INTERFACE;
        }

        public boolean hasMembers() {
            return isObject() || this == STRUCT || this == UNION;
        }
    }

    /** A definition, from its keyword to the brace that opens it. {@code base} is empty without one. */
    public record UserType(Sort sort, String name, String base, int keyword, int open) {}

    /**
     * A prototype or a definition. {@code owner} is the class of a method and {@code library} the DLL of an import,
     * else empty. {@code body} is the opening brace, or the semicolon of a prototype.
     */
    public record Function(String name, String owner, String library, int start, int nameAt, int open, int body) {}

    private static final Set<String> SCALARS = Set.of(
            "void",
            "bool",
            "char",
            "uchar",
            "short",
            "ushort",
            "int",
            "uint",
            "long",
            "ulong",
            "float",
            "double",
            "datetime",
            "color");
    private static final Map<String, Sort> KEYWORDS = Map.of(
            "enum", Sort.ENUM,
            "struct", Sort.STRUCT,
            "union", Sort.UNION,
            "class", Sort.CLASS,
            "interface", Sort.INTERFACE,
            "typename", Sort.TEMPLATE_PARAMETER);

    private final Code code;
    private final Map<String, Sort> sorts;
    private final List<UserType> types = new ArrayList<>();
    private final List<Function> functions = new ArrayList<>();
    private final List<Span> globals = new ArrayList<>();
    private String library = "";

    public Outline(Code code, Map<String, Sort> knownTypes) {
        this.code = code;
        sorts = new HashMap<>(knownTypes);
        SCALARS.forEach(name -> sorts.put(name, Sort.SCALAR));
        sorts.put("string", Sort.STRING);
        for (int i = 0; i < code.size(); i++) {
            readType(i);
        }
        readScope(0, code.size(), "");
        for (UserType type : types) {
            if (type.sort().hasMembers()) {
                readScope(type.open() + 1, code.partner(type.open()), type.name());
            }
        }
    }

    public Code code() {
        return code;
    }

    public Map<String, Sort> sorts() {
        return Map.copyOf(sorts);
    }

    public boolean isType(int index) {
        return sorts.containsKey(code.text(index));
    }

    /** The sort of the type named at the index. Any other token reads as a scalar. */
    public Sort sort(int index) {
        return sorts.getOrDefault(code.text(index), Sort.SCALAR);
    }

    public List<UserType> types() {
        return types;
    }

    public List<Function> functions() {
        return functions;
    }

    /** The declarations at global scope, in order. */
    public List<Span> globals() {
        return globals;
    }

    /** Whether the bracket at the index opens the body of a class, structure, union or interface. */
    public boolean opensMembers(int index) {
        return types.stream()
                .anyMatch(type -> type.open() == index && type.sort().hasMembers());
    }

    public List<Span> parameters(Function function) {
        boolean none = code.is(function.open() + 1, "void") && code.is(function.open() + 2, ")");
        return none ? List.of() : code.items(function.open());
    }

    private void readType(int i) {
        if (code.is(i, "typedef") && code.is(code.find(i, "(", ";") + 1, "*")) {
            sorts.put(code.text(code.find(i, "(") + 2), Sort.FUNCTION_POINTER);
        }
        Sort sort = KEYWORDS.get(code.text(i));
        if (sort == null || !code.is(i + 1, Kind.WORD)) {
            return;
        }
        sorts.put(code.text(i + 1), sort);
        int open = code.find(i, "{", ";");
        if (sort != Sort.TEMPLATE_PARAMETER && code.is(open, "{")) {
            int colon = code.find(i, ":", "{");
            int base = colon + (code.is(colon + 1, "public", "protected", "private") ? 2 : 1);
            types.add(new UserType(sort, code.text(i + 1), colon < open ? code.text(base) : "", i, open));
        }
    }

    private void readScope(int from, int to, String owner) {
        int i = from;
        while (i < to) {
            int end = readItem(i, owner);
            if (code.enclosing(i) < 0) {
                globals.add(new Span(i, end));
            }
            i = end;
        }
    }

    private int readItem(int start, String owner) {
        if (code.is(start, Kind.IMPORT)) {
            library = code.text(start);
            return start + 1;
        }
        if (code.is(start + 1, ":")) {
            return start + 2;
        }
        if (code.is(start, "input", "sinput") && code.is(start + 1, "group")) {
            return start + 3;
        }
        if (code.is(start, "namespace") && code.is(start + 2, "{")) {
            readScope(start + 3, code.partner(start + 2), "");
            return code.partner(start + 2) + 1;
        }
        int head = code.is(start, "template") ? code.find(start, ">") + 1 : start;
        int stop = code.find(head, "operator", "(", "=", ";", "{");
        int open = code.is(stop, "operator") ? code.find(code.partner(stop + 1) + 1, "(") : stop;
        if (KEYWORDS.containsKey(code.text(head)) || code.is(head, "typedef") || !opensParameters(open)) {
            return code.find(head, ";") + 1;
        }
        return readFunction(start, code.is(stop, "operator") ? stop : open - 1, open, owner);
    }

    private int readFunction(int start, int nameAt, int open, String scope) {
        boolean destructor = code.is(nameAt - 1, "~");
        int before = nameAt - (destructor ? 2 : 1);
        String owner = code.is(before, "::") ? code.text(before - 1) : scope;
        String name = (destructor ? "~" : "") + code.text(nameAt) + (nameAt + 1 < open ? code.text(nameAt + 1) : "");
        int body = code.find(open, "{", ";");
        functions.add(new Function(name, owner, owner.isEmpty() ? library : "", start, nameAt, open, body));
        return code.is(body, "{") ? code.partner(body) + 1 : body + 1;
    }

    /** Tells {@code int f(int a)} from {@code CThing thing(1)}. */
    private boolean opensParameters(int open) {
        if (!code.is(open, "(")) {
            return false;
        }
        return code.is(open + 1, ")", "const")
                || code.is(code.find(open, "{", ";"), "{")
                || (isType(open + 1) && !code.is(open + 2, "(", "::"));
    }
}
