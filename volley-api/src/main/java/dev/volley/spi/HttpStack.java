package dev.volley.spi;

import java.util.Set;

/**
 * Adapts an HTTP client. Thread-safe.
 *
 * <p>A stack has no policy: it carries one request and its response. The {@link Network} enforces the timeout by
 * calling {@link Exchange#timeOut}, so a stack applies {@link NetworkRequest#timeout} only to a step that it cannot
 * abort.
 *
 * <p>These are all the rules that {@code HttpStackContract} in volley-testkit checks. A stack may declare a known
 * difference from a rule, unless the rule is marked as one of safety. To "fail" is to throw an {@code IOException}.
 *
 * <h2>Requests</h2>
 *
 * <dl>
 *   <dt>Methods</dt>
 *   <dd>Any method is sent as it is spelt, with a body or without. A GET with a body may be refused with an {@link
 *       dev.volley.InvalidRequestError}. A POST without content states a length of 0.
 *   <dt>Target</dt>
 *   <dd>The path and query are sent byte for byte, up to at least 20,000 characters. An IPv6 address is reached. A
 *       host with an underscore is sent as it is, or the exchange fails.
 *   <dt>Request headers</dt>
 *   <dd>Exactly the given headers are sent, empty ones too, with the repeats of a name in order. The stack adds Host
 *       and framing, and may add {@code Connection: keep-alive}. It adds no Content-Type.
 *   <dt>Request body</dt>
 *   <dd>A body is streamed with its length, or in chunks if that is unknown, and its stream is closed. An
 *       early success status does not end it.
 *   <dt>Broken uploads (safety)</dt>
 *   <dd>If the body's source fails, the exchange fails, and the server never sees a complete request.
 *   <dt>Early refusal</dt>
 *   <dd>An error status that arrives during an upload is returned, even if the server has stopped reading.
 *   <dt>No second copy (safety)</dt>
 *   <dd>A request that is not idempotent is never sent again if the server may have processed it, whether the
 *       connection broke or a status such as 503 came. {@link Exchange#mayHaveSent} is then true.
 * </dl>
 *
 * <h2>Responses</h2>
 *
 * <dl>
 *   <dt>No redirects or state (safety)</dt>
 *   <dd>A stack follows no redirect, and keeps no cookie and no cache.
 *   <dt>Every status</dt>
 *   <dd>The final response is returned with its body, after one request. That includes a 401 or 403, a 407 where
 *       there is no proxy, and a 408, 421, 429 or 503. No content coding is decoded. A 100 is skipped, and a 103 is
 *       skipped or the exchange fails.
 *   <dt>Response headers</dt>
 *   <dd>They are as {@link StreamingResponse#headers} and {@link StreamingResponse#reason} describe; a byte that is
 *       not UTF-8 may become the three bytes of U+FFFD, or a question mark. A head with 150 lines and a value of
 *       32,000 bytes is accepted.
 *   <dt>Bounded head (safety)</dt>
 *   <dd>A head of 2 MiB fails, whether that is one line or many.
 *   <dt>Response body</dt>
 *   <dd>It ends with its length, with its last chunk or with the connection. A reply to HEAD, a 204 and a 304 have
 *       none, whatever their headers say. Chunk extensions are skipped. Trailers, and a 204 that states a length, may
 *       fail. A read returns what has arrived, and may come from any thread.
 *   <dt>Broken responses (safety)</dt>
 *   <dd>A reply that is not HTTP fails, and so do chunks that are cut or malformed. A body that is cut short of its
 *       length fails, or keeps its Content-Length for the network to check. No byte of an unread body reaches
 *       another exchange.
 * </dl>
 *
 * <h2>Connections</h2>
 *
 * <dl>
 *   <dt>Pooling</dt>
 *   <dd>A connection is reused once its body has been read. {@link ConnectionOptions#maxConnectionsPerHost}
 *       exchanges run at once. A pooled connection that the server has closed fails no request, not even a POST with
 *       a one-time body; under TLS a stack has 300 ms to notice.
 *   <dt>Failing to connect</dt>
 *   <dd>A refused connection is a {@code ConnectException}, and leaves the request's body unopened.
 *   <dt>Aborting</dt>
 *   <dd>{@link Exchange#abort} ends an upload, the wait for a response and a blocked read, also under TLS, and closes
 *       the socket. Connecting and the handshake end with it, or else with the request's timeout. Closing an exchange
 *       drops an unread body without draining it. A stack may be closed twice.
 *   <dt>Aborting the right exchange (safety)</dt>
 *   <dd>An exchange that is aborted before it begins sends nothing. An abort after its close affects no other.
 *   <dt>HTTP/2</dt>
 *   <dd>A request that the server did not process, as it says with GOAWAY or REFUSED_STREAM, is sent again, a POST
 *       too, and a small one-time body. It is sent at least 4 times and at most 20. A stack may keep to HTTP/1.1
 *       instead.
 *   <dt>TLS (safety)</dt>
 *   <dd>The options' context decides what is trusted and which client certificate is shown. The host name is checked
 *       in the handshake, before that certificate is shown, also inside a tunnel. A refusal is an {@code
 *       SSLException}.
 *   <dt>Proxies</dt>
 *   <dd>A proxy gets an http request with its whole URL and the proxy's password, and an https request as a CONNECT
 *       without the request's headers. A wrong password is tried once.
 *   <dt>Proxy secrets and bypass (safety)</dt>
 *   <dd>The proxy's password opens a tunnel or is withheld, and never reaches the origin. A refused tunnel fails,
 *       unless its status is 407, and never passes for the origin's answer. A proxy that is down or of a kind that
 *       the stack cannot use is not bypassed.
 *   <dt>Declared features (safety)</dt>
 *   <dd>The stack does what each {@link Feature} that it declares describes.
 * </dl>
 */
public interface HttpStack extends AutoCloseable {
    /**
     * An optional part of the {@link ConnectionOptions}. A queue refuses to start if its settings need {@link
     * #DENY_LIST} or {@link #SOCKS} and its stack lacks that feature. If the stack lacks another feature that a setting
     * needs, the queue logs a warning.
     */
    enum Feature {
        /**
         * It connects to no {@linkplain ConnectionOptions#deniedAddresses denied address}, and throws {@link
         * dev.volley.BlockedError} if a server has no other. It checks the very address that it connects to. Behind a
         * proxy it looks up the server's name itself, and refuses it if it has a denied address or none.
         */
        DENY_LIST,

        /** It asks {@link ConnectionOptions#socksProxyFor} first, and connects through that proxy. */
        SOCKS,

        /**
         * It throws {@link java.net.SocketTimeoutException} if a connection, with its tunnel and handshake, is not
         * made within the {@link ConnectionOptions#connectTimeout}. That time does not limit the wait for a response.
         */
        CONNECT_TIMEOUT,

        /**
         * It starts no exchange on a connection that is past its {@link ConnectionOptions#maxConnectionLife}, or older
         * than the {@link ConnectionOptions#tlsRevision}. After an exchange has {@linkplain Exchange#timeOut timed out}
         * or lost its connection, the next one to that origin takes a new connection, whatever else is in the pool.
         */
        RENEWAL,

        /** It offers no HTTP/2 unless {@link ConnectionOptions#allowsHttp2} says so, or never offers it. */
        HTTP2_SWITCH
    }

    /** Prepares an exchange, without any I/O. */
    Exchange newExchange(NetworkRequest request);

    /** Returns the optional features that this stack supports. The default is none. */
    default Set<Feature> features() {
        return Set.of();
    }

    /** Returns whether this stack, with the options that it was given, offers HTTP/2 to https servers. */
    default boolean offersHttp2() {
        return false;
    }

    /** Closes the connections and ends the threads of this stack. It may be called twice. */
    @Override
    default void close() {}
}
