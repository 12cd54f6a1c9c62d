package dev.volley.spi;

import java.util.List;
import java.util.Optional;

/**
 * What all providers have in common. A provider has a public constructor without arguments, and is named
 * both in {@code module-info} and in {@code META-INF/services}. It is cheap to construct and starts nothing:
 * only the {@code create} method of a chosen provider is called, once for each queue. A stack and a network are also
 * made for each origin that has its own connection settings.
 */
public interface Provider {
    /** The priority of a provider that states none. It outranks all of Volley's own. */
    int DEFAULT_PRIORITY = 1000;

    /** Returns the short, lower-case name by which a setting such as {@code volley.stack} asks for it. */
    String name();

    /** Returns the rank among providers of its role. The highest wins where no name is given. */
    default int priority() {
        return DEFAULT_PRIORITY;
    }

    /** Returns the settings that it reads, so that the queue can check their values and spot misspelt keys. */
    default List<Setting<?>> settings() {
        return List.of();
    }

    /**
     * Returns why it cannot serve with these settings, or empty if it can. A {@link LinkageError} thrown here
     * counts as such a reason, so this is the place to touch a class of each library that it needs.
     */
    default Optional<String> whyUnavailable(Settings settings) {
        return Optional.empty();
    }
}
