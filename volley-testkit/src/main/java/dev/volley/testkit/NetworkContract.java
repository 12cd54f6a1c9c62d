package dev.volley.testkit;

import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;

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
public abstract class NetworkContract extends NetworkFaultRules {
    /** For subclasses. */
    protected NetworkContract() {}

    /** Returns a new network over the stack. The suite closes it, and may call from any thread. */
    @Override
    protected abstract Network createNetwork(HttpStack stack);
}
