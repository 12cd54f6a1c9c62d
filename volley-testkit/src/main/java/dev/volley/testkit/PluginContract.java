package dev.volley.testkit;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * What all contract suites have in common. Each test checks a rule in the Javadoc of the plugin's role, and a failure
 * names that rule. Extend the suite for your role, such as {@link BodyParserContract}, and not this class.
 */
@ExtendWith(RuleKeeper.class)
public abstract class PluginContract {
    PluginContract() {}

    /**
     * Returns the tests that this plugin cannot pass, as a map from the name of the test method to the reason. They are
     * reported as skipped, with that reason. A test of a safety rule cannot be named here.
     */
    protected Map<String, String> knownDifferences() {
        return Map.of();
    }

    @Test
    final void eachKnownDifferenceMayBeWaivedAndHasAReason() {
        RuleKeeper.checkDeclared(getClass(), knownDifferences());
    }
}
