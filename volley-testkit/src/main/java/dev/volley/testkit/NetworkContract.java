package dev.volley.testkit;

import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The tests that every {@link Network} must pass. Extend it in a JUnit Jupiter test and supply the network:
 *
 * <pre>{@code
 * class MyNetworkTest extends NetworkContract {
 *     protected Network createNetwork(HttpStack stack) {
 *         return new MyNetwork(stack);
 *     }
 * }
 * }</pre>
 *
 * <p>It checks the rules in the Javadoc of {@link Network} over a scripted stack, and a failure names the rule. It
 * opens no socket or file.
 */
@ExtendWith(RuleKeeper.class)
public abstract class NetworkContract extends NetworkFaultRules {
    /** For subclasses. */
    protected NetworkContract() {}

    /** Returns a new network over the stack. The suite closes it, and may call from any thread. */
    @Override
    protected abstract Network createNetwork(HttpStack stack);

    /**
     * Returns the cases that this network cannot pass, each by the name of its test method and with the reason. They are
     * reported as skipped, with that reason. A case that checks a rule of safety cannot be named here.
     */
    protected Map<String, String> knownDifferences() {
        return Map.of();
    }

    @Test
    final void eachKnownDifferenceMayBeWaivedAndHasAReason() {
        RuleKeeper.checkDeclared(NetworkContract.class, knownDifferences());
    }
}
