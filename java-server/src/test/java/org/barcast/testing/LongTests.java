package org.barcast.testing;

import java.lang.reflect.Method;
import java.util.Set;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The tests that compute for over ten seconds and have no short form. Only the {@code quick} profile loads this. */
public final class LongTests implements ExecutionCondition {
    private static final Set<String> METHODS = Set.of(
            "tellsTheKindsApart", "anExactCycleIsContinuedAtTheHighestOrder", "andSoWithATokenAndWhenAReplicaHangs");

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return context.getTestMethod()
                        .map(Method::getName)
                        .filter(METHODS::contains)
                        .isPresent()
                ? ConditionEvaluationResult.disabled("too long for a quick build; add -P-quick")
                : ConditionEvaluationResult.enabled("quick enough");
    }
}
