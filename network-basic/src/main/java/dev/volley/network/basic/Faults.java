package dev.volley.network.basic;

import dev.volley.InvalidRequestError;
import dev.volley.NetworkError;
import dev.volley.NoConnectionError;
import dev.volley.TimeoutError;
import dev.volley.TlsError;
import dev.volley.VolleyError;
import dev.volley.spi.NetworkRequest;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.MalformedURLException;
import java.net.NoRouteToHostException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipException;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/** Converts what an HTTP client throws to the same kind of error and message, whichever client it is. */
final class Faults {
    private static final int DEEPEST_CAUSE = 16;

    private final NetworkRequest request;
    private final boolean answered;
    private final boolean mayHaveSent;
    private final Redactor redactor;

    Faults(NetworkRequest request, boolean answered, boolean mayHaveSent) {
        this.request = request;
        this.answered = answered;
        this.mayHaveSent = mayHaveSent;
        this.redactor = new Redactor(request);
    }

    /** Returns whether a fault of this type comes before the server can have read the request. */
    static boolean precedesRequest(Exception fault) {
        return isUnreachable(fault)
                || fault instanceof MalformedURLException
                || fault instanceof SSLHandshakeException
                || fault instanceof SSLPeerUnverifiedException
                // The JDK says this only of a connection's first bytes: the server does not speak TLS.
                || (fault instanceof SSLException
                        && String.valueOf(fault.getMessage()).contains("nrecognized SSL message"));
    }

    private static boolean isUnreachable(Exception fault) {
        return fault instanceof ConnectException
                || fault instanceof UnknownHostException
                || fault instanceof NoRouteToHostException
                || fault instanceof BindException;
    }

    VolleyError of(Exception fault) {
        if (fault instanceof VolleyError named) {
            return named;
        } else if (fault instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return of(unchecked.getCause());
        }
        Throwable cause = redactor.clean(fault);
        if (!(fault instanceof IOException)) {
            return new VolleyError("the HTTP stack failed: " + cause, null, cause);
        } else if (fault instanceof SocketTimeoutException) {
            return mayHaveSent ? timeout(cause) : new TimeoutError("no connection was made: " + detail(fault), cause);
        } else if (fault instanceof MalformedURLException) {
            return new InvalidRequestError(detail(fault), cause);
        } else if (fault instanceof ZipException) {
            return new NetworkError("the response body cannot be decoded: " + fault.getMessage(), fault);
        } else if (fault instanceof ProtocolException) {
            return new NetworkError("the response is malformed: " + detail(fault), cause);
        } else if (answered) {
            return new NetworkError("the response body was cut short or malformed: " + detail(fault), cause);
        } else if (fault instanceof UnknownHostException) {
            return new NoConnectionError("the host is unknown: " + detail(fault), cause);
        } else if (isUnreachable(fault)) {
            return new NoConnectionError("no connection could be made: " + detail(fault), cause);
        } else if (fault instanceof SSLException && !isLostConnection(fault)) {
            return new TlsError("the TLS handshake failed: " + detail(fault), cause);
        }
        return new NetworkError("no valid response arrived: " + detail(fault), cause);
    }

    VolleyError ofUpload(Upload.Broken fault) {
        Throwable source = fault.getCause();
        String reason = String.valueOf(fault.getMessage());
        return source == null
                ? new InvalidRequestError(reason, null)
                : new InvalidRequestError(reason + ": " + detail(source), redactor.clean(source));
    }

    VolleyError timeout(@Nullable Throwable cause) {
        String what = answered
                ? "the response body stalled for "
                : mayHaveSent ? "no response came within " : "no connection was made within ";
        Duration timeout = request.timeout();
        boolean whole = timeout.toNanosPart() == 0;
        return new TimeoutError(what + (whole ? timeout.toSeconds() + " s" : timeout.toMillis() + " ms"), cause);
    }

    /**
     * A peer that hangs up in the handshake shows as a reset or as an SSLException, by timing and by client. It
     * says nothing about certificates, and is worth a retry.
     */
    private static boolean isLostConnection(Exception fault) {
        List<Throwable> chain = chain(fault);
        return chain.stream().noneMatch(CertificateException.class::isInstance)
                && chain.stream()
                        .anyMatch(link -> link instanceof EOFException
                                || link instanceof SocketException
                                || String.valueOf(link.getMessage()).startsWith("Remote host "));
    }

    /** Returns the outermost message, and the innermost if that adds something. */
    private String detail(Throwable fault) {
        List<String> messages = new ArrayList<>();
        for (Throwable link : chain(fault)) {
            String message = link.getMessage();
            if (message != null && !message.isBlank()) {
                messages.add(message);
            }
        }
        if (messages.isEmpty()) {
            return fault.getClass().getSimpleName();
        }
        String outer = messages.get(0);
        String inner = messages.get(messages.size() - 1);
        String text = redactor.clean(outer.contains(inner) ? outer : outer + ": " + inner);
        return text.length() > 400 ? text.substring(0, 400) + "..." : text;
    }

    private static List<Throwable> chain(Throwable fault) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable link = fault; link != null && chain.size() < DEEPEST_CAUSE; link = link.getCause()) {
            chain.add(link);
        }
        return chain;
    }
}
