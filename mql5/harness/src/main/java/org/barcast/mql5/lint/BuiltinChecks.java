package org.barcast.mql5.lint;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barcast.mql5.source.Builtins;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Code.Span;
import org.barcast.mql5.source.Outline.Sort;
import org.barcast.mql5.source.Variable;

/** Checks the calls of built-ins, where MetaEditor demands more than their signatures say. */
final class BuiltinChecks {
    /** The enumeration of a family's properties, without its last word, and the property's place among the arguments. */
    private record Property(String enumeration, int position) {}

    private static final Pattern ACCESSOR = Pattern.compile("(\\w+?)(?:Get|Set|Info)(Integer|Double|String)");
    private static final Map<String, Property> PROPERTIES = Map.ofEntries(
            Map.entry("Terminal", new Property("ENUM_TERMINAL_INFO_", 0)),
            Map.entry("MQL", new Property("ENUM_MQL_INFO_", 0)),
            Map.entry("Account", new Property("ENUM_ACCOUNT_INFO_", 0)),
            Map.entry("Symbol", new Property("ENUM_SYMBOL_INFO_", 1)),
            Map.entry("Indicator", new Property("ENUM_CUSTOMIND_PROPERTY_", 0)),
            Map.entry("PlotIndex", new Property("ENUM_PLOT_PROPERTY_", 1)),
            Map.entry("Chart", new Property("ENUM_CHART_PROPERTY_", 1)),
            Map.entry("Object", new Property("ENUM_OBJECT_PROPERTY_", 2)),
            Map.entry("Position", new Property("ENUM_POSITION_PROPERTY_", 0)),
            Map.entry("HistoryDeal", new Property("ENUM_DEAL_PROPERTY_", 1)),
            Map.entry("Order", new Property("ENUM_ORDER_PROPERTY_", 0)));
    /** The terminal's WinAPI headers import functions of these names, and a user may include them before ours. */
    private static final Set<String> ALSO_IN_WINAPI = Set.of("GetLastError", "GetTickCount", "GetTickCount64");

    private final Scopes scopes;
    private final Code code;
    private final Builtins builtins;
    private final Composition composition;
    private final Findings findings;

    BuiltinChecks(Composition composition, Findings findings) {
        this.scopes = composition.scopes();
        this.code = scopes.outline().code();
        this.builtins = composition.builtins();
        this.composition = composition;
        this.findings = findings;
    }

    void run() {
        for (int i = 0; i < code.size(); i++) {
            if (code.is(i + 1, "(") && builtins.ownsFunction(code.text(i)) && !code.is(i - 1, ".")) {
                List<Span> arguments = code.items(i + 1);
                if (scopes.callees(i).stream()
                                .allMatch(callee -> !callee.library().isEmpty())
                        && !scopes.declaresFunction(i)) {
                    findings.addIf(
                            ALSO_IN_WINAPI.contains(code.text(i))
                                    && !code.is(i - 1, "::")
                                    && isInLibrary(code.token(i).file()),
                            Rule.WINAPI_NAME,
                            i);
                    property(i, arguments);
                    elements(
                            i,
                            arguments.stream()
                                    .map(scopes::variable)
                                    .flatMap(Optional::stream)
                                    .toList());
                }
            }
        }
    }

    private static boolean isInLibrary(Path file) {
        return file.toString().replace('\\', '/').contains("/Include/Barcast/");
    }

    private void property(int call, List<Span> arguments) {
        Matcher name = ACCESSOR.matcher(code.text(call));
        Property property = name.matches() ? PROPERTIES.get(name.group(1)) : null;
        if (property == null || arguments.size() <= property.position()) {
            return;
        }
        Span argument = arguments.get(property.position());
        String wanted = property.enumeration() + name.group(2).toUpperCase(Locale.ROOT);
        scopes.variable(argument)
                .filter(variable -> scopes.sort(variable) == Sort.ENUM)
                .map(scopes::typeName)
                .or(() -> builtins.enumerationOf(code.text(argument.start())))
                .ifPresent(given -> findings.addIf(!given.equals(wanted), Rule.WRONG_ENUMERATION, argument.start()));
    }

    private void elements(int call, List<Variable> variables) {
        List<Variable> typed = variables.stream()
                .filter(variable -> scopes.sort(variable) != Sort.TEMPLATE_PARAMETER)
                .toList();
        List<Variable> arrays = typed.stream().filter(Variable::isArray).toList();
        switch (code.text(call)) {
            case "ZeroMemory" ->
                findings.addIf(!typed.stream().allMatch(composition::isAllPublic), Rule.ZERO_MEMORY, call);
            case "ArrayCopy", "ArrayInsert", "ArrayCompare" -> {
                findings.addIf(
                        arrays.stream().anyMatch(array -> !array.pointer() && holdsObjects(array)),
                        Rule.COMPLEX_ELEMENTS,
                        call);
                findings.addIf(arrays.size() >= 2 && !areAlike(arrays.get(0), arrays.get(1)), Rule.ELEMENT_TYPE, call);
            }
            case "FileReadArray", "FileWriteArray" ->
                findings.addIf(arrays.stream().anyMatch(this::holdsObjects), Rule.COMPLEX_ELEMENTS, call);
            case "FileLoad", "FileSave" ->
                findings.addIf(!arrays.stream().allMatch(composition::isSimple), Rule.COMPLEX_ELEMENTS, call);
            case "ArraySort", "ArrayBsearch", "ArrayMaximum", "ArrayMinimum", "ArrayFill", "ArrayInitialize" ->
                findings.addIf(!arrays.stream().limit(1).allMatch(this::isNumeric), Rule.ELEMENT_TYPE, call);
            default -> {
                // g++ checks the others against their signatures.
            }
        }
    }

    private boolean holdsObjects(Variable array) {
        return scopes.sort(array) != Sort.STRING && !composition.isSimple(array);
    }

    private boolean areAlike(Variable one, Variable other) {
        return (isNumeric(one) && isNumeric(other))
                || (one.pointer() && other.pointer())
                || scopes.typeName(one).equals(scopes.typeName(other));
    }

    private boolean isNumeric(Variable array) {
        return scopes.sort(array) == Sort.SCALAR || scopes.sort(array) == Sort.ENUM;
    }
}
