package dev.volley.it.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.volley.Body;
import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.Priority;
import dev.volley.Request;
import dev.volley.Response;
import dev.volley.RetryPolicy;
import dev.volley.ServerError;
import dev.volley.TimeoutError;
import dev.volley.VolleyError;
import dev.volley.it.CheapOrigin;
import dev.volley.it.Logs;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** One request of the soak, which knows the outcomes that are right for it. */
final class Probe extends Request<String> {
    static final String SECRET = "s3cr3t";
    static final String REFUSE = "X-Refuse";

    private static final List<Priority> PRIORITIES = List.of(Priority.values());

    /** What a request meets, how many in a thousand do, and the error that it must end with. */
    enum Kind {
        PLAIN("plain", 400, null),
        ECHO("echo", 150, null),
        FRESH("fresh", 300, null),
        STALE("stale", 60, null),
        WRITE("fresh", 5, null),
        MOVED("moved", 20, null),
        LARGE("large", 5, null),
        BROKEN("broken", 20, ServerError.class),
        BUSY("busy", 10, ServerError.class),
        RESET("reset", 6, NetworkError.class),
        STALL("stall", 2, TimeoutError.class),
        HALT("halt", 2, TimeoutError.class),
        BAD_PARSER("plain", 10, ParseError.class),
        BAD_REWRITER("plain", 10, VolleyError.class);

        private static final List<Kind> DRAWS = Stream.of(values())
                .flatMap(kind -> Stream.generate(() -> kind).limit(kind.share))
                .toList();

        private final String route;
        private final int share;
        private final Class<? extends VolleyError> error;

        Kind(String route, int share, Class<? extends VolleyError> error) {
            this.route = route;
            this.share = share;
            this.error = error;
        }
    }

    private record RetryOnce(int timeoutMillis) implements RetryPolicy {
        @Override
        public Duration timeout(int attempt) {
            return Duration.ofMillis(timeoutMillis);
        }

        @Override
        public Optional<Duration> retryDelay(int attempt, VolleyError error) {
            return attempt == 1 ? Optional.of(Duration.ofMillis(1)) : Optional.empty();
        }
    }

    final int id;
    final boolean mayBeCancelled;
    volatile boolean added;

    private final Kind kind;
    private final String expected;
    private final boolean hurried;
    private final boolean listenerThrows;
    private final Ledger ledger;

    static Probe draw(int id, SplittableRandom random, CheapOrigin origin, Ledger ledger) {
        Kind kind = Kind.DRAWS.get(random.nextInt(Kind.DRAWS.size()));
        boolean shared = kind == Kind.FRESH || kind == Kind.STALE || kind == Kind.WRITE;
        String path = "/" + kind.route + "/" + (shared ? random.nextInt(50) : id);
        return new Probe(id, kind, origin.url(random.nextInt(2), path + "?key=" + SECRET), random, ledger);
    }

    private Probe(int id, Kind kind, String url, SplittableRandom random, Ledger ledger) {
        super(kind == Kind.ECHO ? Method.POST : kind == Kind.WRITE ? Method.PUT : Method.GET, url, null);
        this.id = id;
        this.kind = kind;
        this.ledger = ledger;
        expected = kind == Kind.MOVED ? "/plain/" + id : getUrl().path();
        mayBeCancelled = random.nextInt(40) == 0;
        hurried = random.nextInt(200) == 0;
        listenerThrows = random.nextInt(50) == 0;
        setPriority(PRIORITIES.get(random.nextInt(PRIORITIES.size())));
        setHeader("Authorization", "Bearer " + SECRET);
        if (hurried) {
            setDeadline(Duration.ofMillis(1 + random.nextInt(20)));
        }
        if (!getMethod().isSafe()) {
            setBody(Body.of(expected.getBytes(ISO_8859_1), "text/plain"));
        } else if (kind == Kind.BAD_REWRITER) {
            setHeader(REFUSE, "yes");
        } else if (kind.error != null) {
            setRetryPolicy(new RetryOnce(kind.error == TimeoutError.class ? 50 : 30_000));
        }
    }

    @Override
    protected Response<String> parseNetworkResponse(NetworkResponse response) {
        if (kind == Kind.BAD_PARSER) {
            throw new Sabotage.Planted();
        }
        byte[] data = response.data();
        boolean padded = kind == Kind.LARGE && data.length == CheapOrigin.LARGE;
        return Response.success(new String(data, 0, padded ? expected.length() + 1 : data.length, ISO_8859_1));
    }

    @Override
    protected void deliverResponse(String result) {
        listen(result, null);
    }

    @Override
    protected void deliverError(VolleyError error) {
        listen(null, error);
    }

    private void listen(String result, VolleyError error) {
        check(result, error);
        if (listenerThrows) {
            throw new Sabotage.Planted();
        }
    }

    /** Enters the outcome in the ledger, and a fault if it cannot be this request's. */
    void check(String result, Throwable thrown) {
        boolean right;
        if (thrown == null) {
            ledger.results.increment();
            right = kind.error == null && (kind == Kind.LARGE ? expected + '\0' : expected).equals(result);
        } else if (thrown instanceof CancellationException) {
            right = mayBeCancelled;
        } else {
            ledger.errors.increment();
            right = thrown instanceof VolleyError error && isOwn(error);
        }
        if (!right) {
            ledger.fault(id + " " + kind + " " + this + " ended with " + result + " " + getMarkers() + "\n"
                    + Logs.printed(thrown));
        }
        ledger.told(id);
    }

    private boolean isOwn(VolleyError error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause.toString().contains(SECRET)) {
                return false;
            }
        }
        return error.getMessage().startsWith(toString())
                && error.networkResponse()
                        .map(response -> response.text().equals(expected))
                        .orElse(true)
                && (error.getClass() == kind.error || (hurried && error instanceof TimeoutError));
    }
}
