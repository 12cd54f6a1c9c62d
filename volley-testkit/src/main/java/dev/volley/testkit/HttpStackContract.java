package dev.volley.testkit;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;

/**
 * The tests that every {@link HttpStack} must pass. Extend it in a JUnit Jupiter test and supply the stack:
 *
 * <pre>{@code
 * class MyStackTest extends HttpStackContract {
 *     protected HttpStack createStack(ConnectionOptions options) {
 *         return new MyStack(options);
 *     }
 * }
 * }</pre>
 *
 * <p>It checks the rules in the Javadoc of {@link HttpStack}, and a failure names the rule. The cases for a {@link
 * HttpStack.Feature} run only if the stack declares it. The suite runs its HTTP/1.1 and HTTP/2 servers and its proxies
 * on loopback. It looks up no host name but localhost, and writes no file. Where HTTP clients cannot be made alike,
 * a test accepts each safe outcome, such as the right answer or an {@code IOException}; pin
 * your stack's outcome in a test of your own.
 */
public abstract class HttpStackContract extends StackFeatureRules {
    /** For subclasses. */
    protected HttpStackContract() {}

    /** Returns a new stack that connects as the options say. The suite closes it, and may call from any thread. */
    @Override
    protected abstract HttpStack createStack(ConnectionOptions options);
}
