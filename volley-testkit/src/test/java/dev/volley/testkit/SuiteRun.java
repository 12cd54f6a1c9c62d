package dev.volley.testkit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs a contract suite over a plugin that is broken on purpose. Surefire skips such suites, as nested classes. */
final class SuiteRun {
    private SuiteRun() {}

    /** Returns the names of the test methods that failed, in order and without repeats. */
    static List<String> failuresOf(Class<?> suite) {
        return List.copyOf(messagesOf(suite).keySet());
    }

    /** Returns the message of each test method that failed, by its name. */
    static SortedMap<String, String> messagesOf(Class<?> suite) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(suite))
                                .build(),
                        listener);
        SortedMap<String, String> messages = new TreeMap<>();
        listener.getSummary()
                .getFailures()
                .forEach(failure -> messages.put(
                        ((MethodSource) failure.getTestIdentifier().getSource().orElseThrow()).getMethodName(),
                        String.valueOf(failure.getException().getMessage())));
        return messages;
    }
}
