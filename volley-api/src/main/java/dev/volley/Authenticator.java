package dev.volley;

import java.util.Optional;

/**
 * Supplies new credentials after a 401 or 403. Requests that were refused with the same credentials by the
 * same origin, realm and scope share one call. So the answer must not depend on the path, and a header that tells users
 * apart, such as a tenant's, belongs in {@code volley.credential-headers}. It runs on a thread that holds no network slot, and may block and call {@link
 * RequestQueue#send}. It is not asked about an origin that a redirect led to.
 */
@FunctionalInterface
public interface Authenticator {
    /**
     * Returns the headers to set for one more try, or empty to let the request fail. If it throws, the request
     * fails with an {@link AuthFailureError} that has the cause.
     *
     * @param url what was asked for
     * @param sent the headers of the refused request
     * @param challenge the 401 or 403
     */
    Optional<Headers> authenticate(Url url, Headers sent, NetworkResponse challenge);
}
