package dev.volley.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** Says in each failure which rule was broken, and skips the cases that a plugin declares as known differences. */
final class RuleKeeper implements BeforeEachCallback, TestExecutionExceptionHandler {
    @Override
    public void beforeEach(ExtensionContext context) {
        Method test = context.getRequiredTestMethod();
        Checks checks = test.getAnnotation(Checks.class);
        Map<String, String> differences = ((PluginContract) context.getRequiredTestInstance()).knownDifferences();
        String reason = differences.get(test.getName());
        if (reason != null && checks != null && !checks.value().isAboutSafety()) {
            Assumptions.abort("A known difference from " + checks.value() + ": " + reason);
        }
    }

    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
        Method test = context.getRequiredTestMethod();
        Checks checks = test.getAnnotation(Checks.class);
        if (checks == null || failure instanceof TestAbortedException) {
            throw failure;
        }
        String way = checks.value().isAboutSafety()
                ? "It cannot be waived."
                : "If that cannot be helped, name " + test.getName() + " in knownDifferences().";
        throw new AssertionFailedError("This breaks " + checks.value() + ". " + way + " Found: " + failure, failure);
    }

    /** Fails unless each difference names a case of the suite that may be waived, and gives a reason. */
    static void checkDeclared(Class<?> suite, Map<String, String> differences) {
        Map<String, Rule> rules = rulesOf(suite);
        differences.forEach((name, reason) -> {
            Rule rule = rules.get(name);
            if (rule == null) {
                fail("knownDifferences() names " + name + ", which is no case of " + suite.getSimpleName());
            } else {
                assertFalse(rule.isAboutSafety(), () -> name + " checks " + rule + ", which cannot be waived");
                assertFalse(reason.isBlank(), () -> "The known difference " + name + " needs a reason");
            }
        });
    }

    static Map<String, Rule> rulesOf(Class<?> suite) {
        Map<String, Rule> rules = new HashMap<>();
        for (Class<?> chapter = suite; chapter != null; chapter = chapter.getSuperclass()) {
            for (Method test : chapter.getDeclaredMethods()) {
                Checks checks = test.getAnnotation(Checks.class);
                if (checks != null) {
                    rules.put(test.getName(), checks.value());
                }
            }
        }
        return rules;
    }
}
