package org.barcast.mql5.lint;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.barcast.mql5.source.Builtins;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Directive;
import org.barcast.mql5.source.Outline.Function;
import org.barcast.mql5.source.Source;
import org.barcast.mql5.source.Token;
import org.barcast.mql5.source.Token.Kind;

/** Checks what makes a file a program: its event handlers and the values of its properties. */
record ProgramChecks(Source source, Scopes scopes, Builtins builtins, Findings findings) {
    /** Each handler's result and the types of its parameters, as a pattern. */
    private static final Map<String, String> HANDLERS = Map.of(
            "OnInit|OnStart|OnTesterInit", "(int|void)\\(\\)",
            "OnTick|OnTimer|OnTrade|OnTesterPass|OnTesterDeinit", "void\\(\\)",
            "OnDeinit", "void\\(int\\)",
            "OnTester", "double\\(\\)",
            "OnChartEvent", "void\\(int,long&,double&,string&\\)",
            "OnTradeTransaction", "void\\(MqlTradeTransaction&,MqlTradeRequest&,MqlTradeResult&\\)",
            "OnCalculate", "int\\(int,int,(int,double&|datetime&(,double&){4},long&,long&,int&)\\)");
    /** The handlers of which a program in each of the terminal's folders needs one. */
    private static final Map<String, String> ENTRY_POINTS =
            Map.of("Scripts", "OnStart", "Indicators", "OnCalculate", "Experts", "OnInit|OnTick|OnTimer");

    private static final Map<String, String> PROPERTY_ENUMERATIONS = Map.of(
            "indicator_type", "ENUM_DRAW_TYPE",
            "indicator_style", "ENUM_LINE_STYLE",
            "indicator_levelstyle", "ENUM_LINE_STYLE",
            "indicator_applied_price", "ENUM_APPLIED_PRICE");
    private static final String TEXT_PROPERTIES =
            "icon|link|copyright|version|description|optimization_chart_mode|indicator_label|tester_(indicator|file|library|set)";
    private static final String BARE_PROPERTIES =
            "library|service|script_show_\\w+|indicator_\\w+_window|tester_no_cache|tester_everytick_calculate";

    void run() {
        Code code = scopes.outline().code();
        for (Function function : scopes.outline().functions()) {
            HANDLERS.forEach((names, form) -> findings.addIf(
                    function.owner().isEmpty()
                            && function.name().matches(names)
                            && !signature(function).matches(form),
                    Rule.HANDLER_FORM,
                    function.nameAt()));
            findings.addIf(
                    code.is(function.nameAt(), "OnTesterInit")
                            && function.owner().isEmpty()
                            && !handles("OnTesterDeinit"),
                    Rule.MISSING_HANDLER,
                    function.nameAt());
        }
        Path main = source.main();
        ENTRY_POINTS.forEach((folder, names) -> {
            if (main.toString().replace('\\', '/').matches(".*/" + folder + "/Barcast/.*\\.mq5") && !handles(names)) {
                findings.add(Rule.MISSING_HANDLER, main + ":1", names);
            }
        });
        source.directives().stream()
                .filter(directive -> directive.name().equals("property"))
                .forEach(this::property);
    }

    private boolean handles(String names) {
        return scopes.outline().functions().stream()
                .anyMatch(function ->
                        function.owner().isEmpty() && function.name().matches(names));
    }

    private String signature(Function function) {
        return scopes.outline().code().text(function.nameAt() - 1)
                + scopes.inside(function.open()).stream()
                        .map(parameter -> scopes.typeName(parameter) + (parameter.reference() ? "&" : ""))
                        .collect(Collectors.joining(",", "(", ")"));
    }

    private void property(Directive directive) {
        String name = directive.subject().replaceFirst("\\d+$", "");
        List<Token> value = source.expand(directive.arguments().stream().skip(1).toList());
        if (!fits(name, value)) {
            findings.add(
                    Rule.PROPERTY_VALUE,
                    directive.where().place(),
                    directive.where().text());
        }
        if (name.matches("indicator_\\w+_window") && !handles("OnCalculate")) {
            findings.add(Rule.MISSING_HANDLER, directive.where().place(), "OnCalculate");
        }
    }

    private boolean fits(String property, List<Token> value) {
        if (property.matches(BARE_PROPERTIES) || value.isEmpty()) {
            return property.matches(BARE_PROPERTIES) && value.isEmpty();
        }
        Token first = value.get(0);
        if (PROPERTY_ENUMERATIONS.containsKey(property)) {
            return builtins.enumerationOf(first.text()).equals(Optional.of(PROPERTY_ENUMERATIONS.get(property)));
        }
        return property.matches(TEXT_PROPERTIES) == (first.kind() == Kind.STRING);
    }
}
