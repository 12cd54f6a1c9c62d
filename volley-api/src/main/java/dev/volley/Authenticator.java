package dev.volley;

import java.util.Optional;

/**
 * Supplies new credentials after a 401 or 403. It runs on a thread that holds no network slot, so it may block and call
 * {@link RequestQueue#send}.
 *
 * <p>Requests share one call if the same origin refused them with the same credentials, realm and scope. The answer
 * must therefore not depend on the path. If your requests tell users apart by a header that {@link
 * dev.volley.spi.CredentialHeaders} does not recognise, list it in {@code volley.credential-headers}, or those users
 * would share a call.
 *
 * <p>It is not called when a redirect has led to another origin.
 */
@FunctionalInterface
public interface Authenticator {
    /**
     * Returns the headers to set for one more try, or empty to let the request fail. If it throws, the request
     * fails with an {@link AuthFailureError} that has the cause.
     *
     * @param url the URL of the refused request
     * @param sent the headers of the refused request
     * @param challenge the 401 or 403
     */
    Optional<Headers> authenticate(Url url, Headers sent, NetworkResponse challenge);
}
