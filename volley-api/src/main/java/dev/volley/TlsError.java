package dev.volley;

import org.jspecify.annotations.Nullable;

/** The TLS handshake failed, as with an untrusted certificate or a wrong host name. It is never retried. */
public final class TlsError extends NetworkError {
    private static final long serialVersionUID = 1;

    /** Makes the error. The reason must not show a secret. */
    public TlsError(String reason, @Nullable Throwable cause) {
        super(reason, cause);
    }
}
