package dev.volley;

import org.jspecify.annotations.Nullable;

/** A queue cannot be built from its settings and providers. The message says what to change. */
public final class ConfigurationException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    /** Makes the exception. */
    public ConfigurationException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
