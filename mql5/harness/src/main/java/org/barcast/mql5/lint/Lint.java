package org.barcast.mql5.lint;

import java.util.List;
import org.barcast.mql5.source.Builtins;
import org.barcast.mql5.source.Code;
import org.barcast.mql5.source.Outline;
import org.barcast.mql5.source.Source;

/** Finds what g++ would accept and MetaEditor would not. The types of arguments are left to g++. */
public final class Lint {
    private Lint() {}

    public static List<Finding> check(Source source, Builtins builtins) {
        Outline outline = new Outline(new Code(source.tokens()), builtins.types());
        Findings findings = new Findings(outline.code());
        Scopes scopes = new Scopes(outline);
        Composition composition = new Composition(scopes, builtins);
        FileChecks.run(source, findings);
        new SyntaxChecks(outline, findings).run();
        new TypeChecks(composition, findings).run();
        new FunctionChecks(scopes, findings).run();
        new VariableChecks(scopes, findings).run();
        new NameChecks(scopes, builtins, findings).run();
        new SignatureChecks(composition, findings).run();
        new ConstantChecks(scopes, findings).run();
        new BuiltinChecks(composition, findings).run();
        new ProgramChecks(source, scopes, builtins, findings).run();
        return findings.all();
    }
}
