package dev.volley.spi;

/**
 * Makes one attempt behave the same on every {@link HttpStack}. Thread-safe.
 *
 * <p>Redirects, retries, caching, size limits and the meaning of a status belong to the queue. A network's exchanges
 * and their bodies report each fault as the {@link dev.volley.VolleyError} of its kind.
 *
 * <p>These are all the rules that {@code NetworkContract} in volley-testkit checks. A network may declare a known
 * difference from a rule, unless the rule is marked as one of safety.
 *
 * <dl>
 *   <dt>Default headers</dt>
 *   <dd>Unless the request has its own, it adds a User-Agent, an Accept for all types, and {@code Accept-Encoding:
 *       gzip, deflate} with the codings of its decoders, which is {@code identity} beside a Range. It adds no other
 *       header, and no Accept-Encoding if {@link NetworkRequest#decompress} is false.
 *   <dt>One exchange</dt>
 *   <dd>It passes the request's body on, and returns a response of any status with its reason phrase, after one
 *       exchange of the stack. It closes that exchange with its own, and never closes the stack. Response header names
 *       are in lower case and sorted, with the repeats of a name in order.
 *   <dt>Decoding</dt>
 *   <dd>It decodes gzip, also as {@code x-gzip} or in several members, and deflate with or without its zlib wrapper,
 *       also in layers. It then removes Content-Encoding and Content-Length, even from a response without a body. If
 *       any coding is unknown, or {@link NetworkRequest#decompress} is false, body and headers stay as they came.
 *   <dt>Whole responses (safety)</dt>
 *   <dd>A {@link dev.volley.NetworkError} reports a body that is cut or not as long as announced, and a
 *       Content-Length that is invalid, conflicting or beside Transfer-Encoding. For a corrupt coding, and only then,
 *       its cause is a {@code ZipException}. A Content-Length that it leaves on a response with a body stands once, and
 *       is the length of that body.
 *   <dt>Whole requests (safety)</dt>
 *   <dd>A request body that throws, or is not as long as it declared, is an {@link dev.volley.InvalidRequestError},
 *       whatever the stack makes of it.
 *   <dt>Kinds of error</dt>
 *   <dd>A refused connection, an unknown host and a missing route are a {@link dev.volley.NoConnectionError}. A failed
 *       handshake is a {@link dev.volley.TlsError}, and a {@code SocketTimeoutException} a {@link
 *       dev.volley.TimeoutError}. An abort and a lost connection, also under TLS, are a plain {@code NetworkError}.
 *       {@link Exchange#mayHaveSent} is false if no connection was made, the body was never opened, or the stack says
 *       so.
 *   <dt>No false denial (safety)</dt>
 *   <dd>In every other case {@link Exchange#mayHaveSent} is true, because the queue retries a POST when it is false.
 *   <dt>No secrets (safety)</dt>
 *   <dd>An error says why it came. Neither it nor its causes show the URL's query or a credential.
 *   <dt>Timeouts</dt>
 *   <dd>{@link NetworkRequest#timeout} limits the wait for the head and for each further byte of each exchange. A byte
 *       in either direction restarts it, and time between the caller's reads does not count. When it has passed, the
 *       network calls {@link Exchange#timeOut} or {@link Exchange#abort}, and reports a {@code TimeoutError}. Only
 *       the first lets the stack replace dead connections.
 * </dl>
 */
public interface Network extends AutoCloseable {
    /** Prepares an attempt, without any I/O. */
    Exchange newExchange(NetworkRequest request);

    /** Ends this network's threads, but does not close its stack. It may be called twice. */
    @Override
    default void close() {}
}
