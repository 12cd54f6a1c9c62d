package dev.volley.spi;

import java.io.IOException;

/**
 * One request and its response. The caller calls {@link #execute} once, reads the body and always calls {@link
 * #close}. These steps never overlap, but each may run on another thread, so an exchange must not keep a lock or a
 * thread-local value between them. Any thread may call {@link #abort} at any time.
 */
public interface Exchange extends AutoCloseable {
    /**
     * Sends the request and waits for the head of the final response. The request's body is opened once there is a
     * connection, and this method closes it.
     *
     * @throws java.net.ConnectException if no connection can be made
     * @throws java.net.UnknownHostException if the host has no address
     * @throws javax.net.ssl.SSLException if the TLS handshake or the host name check fails
     * @throws java.net.SocketTimeoutException if the {@link ConnectionOptions#connectTimeout} has passed
     * @throws dev.volley.BlockedError if the server's addresses are {@link ConnectionOptions#deniedAddresses denied}
     * @throws dev.volley.InvalidRequestError if the HTTP client cannot send such a request, as a GET with a body.
     *     Nothing has been sent, and the message names the stack
     * @throws IOException for any other fault, and after {@link #abort}
     */
    StreamingResponse execute() throws IOException;

    /**
     * Makes a current or later {@link #execute} or read of the body fail soon, and closes the connection or
     * resets the HTTP/2 stream. It does not block, and does nothing after {@link #close}.
     */
    void abort();

    /**
     * Aborts the exchange because the server has been silent for too long. A firewall may have dropped the other
     * connections to this origin too. So a stack with {@link HttpStack.Feature#RENEWAL} also stops using all of its
     * existing connections to the origin for new exchanges. Exchanges that are already running on them go on.
     */
    default void timeOut() {
        abort();
    }

    /** After a failure, returns false only if it is certain that no byte of the request left for the server. */
    default boolean mayHaveSent() {
        return true;
    }

    /** Frees the connection: for reuse if the body was read to its end, and otherwise without draining it. */
    @Override
    void close();
}
