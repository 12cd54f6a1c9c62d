package dev.volley.engine.queue;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.Authenticator;
import dev.volley.Headers;
import dev.volley.NetworkResponse;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Asks the application's {@link Authenticator} once for all the requests that the same credentials failed. */
final class Reauthentication {
    /** A request that was set up with the old credentials may be added just after they were replaced. */
    private static final long REUSED_FOR_NANOS = SECONDS.toNanos(2);

    private static final long KEPT_FOR_NANOS = SECONDS.toNanos(60);
    private static final ThreadLocal<Boolean> INSIDE = new ThreadLocal<>();

    /** The rest of a challenge, such as a nonce or a description with the time, may differ for each request. */
    private static final Pattern SPACE = Pattern.compile("(?i)\\b(?:realm|scope)\\s*+=\\s*+(?:\"[^\"]*+\"|[^,\\s]*+)");

    /**
     * What the requests that share a refresh have in common.
     *
     * @param unlisted headers that turned out to be credentials, because the authenticator replaces them
     */
    private record Refusal(String origin, String credentials, List<String> space, Map<String, List<String>> unlisted) {}

    private static final class Refresh {
        final CompletableFuture<Optional<Headers>> result = new CompletableFuture<>();
        final Headers refused;
        long endNanos = Job.NEVER;
        Headers headers = Headers.of();

        Refresh(Headers refused) {
            this.refused = refused;
        }

        boolean serves(Job job) {
            return job.startNanos < Job.after(endNanos, headers.size() == 0 ? 0 : REUSED_FOR_NANOS);
        }
    }

    private final @Nullable Authenticator authenticator;
    private final Credentials credentials;
    private final Executor workers;
    private final Map<Refusal, Refresh> refreshes = new LinkedHashMap<>();

    Reauthentication(@Nullable Authenticator authenticator, Credentials credentials, Executor workers) {
        this.authenticator = authenticator;
        this.credentials = credentials;
        this.workers = workers;
    }

    /** Returns whether a request made on this thread may use the authenticator: not one that it makes itself. */
    boolean isAvailable() {
        return authenticator != null && INSIDE.get() == null;
    }

    /** Returns the headers for one more try. They are empty if there are none, or they are the refused ones. */
    CompletableFuture<Optional<Headers>> refresh(Job job, NetworkResponse challenge) {
        return refresh(job, challenge, Map.of());
    }

    private CompletableFuture<Optional<Headers>> refresh(
            Job job, NetworkResponse challenge, Map<String, List<String>> unlisted) {
        Hop hop = job.hop();
        Headers sent = hop.request().headers();
        Refusal refusal = new Refusal(hop.url().origin(), credentials.hash(hop), spaceOf(challenge), unlisted);
        Refresh refresh;
        boolean first;
        synchronized (refreshes) {
            forgetOld();
            Refresh known = refreshes.get(refusal);
            first = known == null || !known.serves(job);
            refresh = known == null || first ? new Refresh(sent) : known;
            // Credentials from before the job began may have expired since. If so, it still has its own try.
            job.mayAuthenticate = refresh.endNanos < job.startNanos;
            if (first) {
                refreshes.remove(refusal);
                refreshes.put(refusal, refresh);
            }
        }
        if (first) {
            workers.execute(() -> ask(refresh, hop, challenge));
        }
        return refresh.result.thenCompose(result -> {
            Headers fresh = result.orElse(Headers.of());
            if (differ(sent, refresh.refused, fresh)) {
                // The answer replaces a header in which this request differs, so it is somebody else's.
                Map<String, List<String>> own = new HashMap<>(unlisted);
                fresh.forEach((name, value) -> own.put(name, sent.all(name)));
                return refresh(job, challenge, own);
            }
            return CompletableFuture.completedFuture(differ(sent, fresh, fresh) ? result : Optional.empty());
        });
    }

    private static boolean differ(Headers one, Headers other, Headers names) {
        return names.filter((name, value) -> !one.all(name).equals(other.all(name)))
                        .size()
                > 0;
    }

    /** RFC 9110 §11.5 and RFC 6750 §3. */
    private static List<String> spaceOf(NetworkResponse challenge) {
        return challenge.headers().all("www-authenticate").stream()
                .flatMap(line -> SPACE.matcher(line).results())
                .map(MatchResult::group)
                .toList();
    }

    /** Notes that refreshed credentials were refused in their turn, so that no later request is given them. */
    void refused(Headers refreshed) {
        synchronized (refreshes) {
            refreshes.values().stream()
                    .filter(refresh -> refresh.headers.equals(refreshed))
                    .forEach(refresh -> refresh.headers = Headers.of());
        }
    }

    private void ask(Refresh refresh, Hop hop, NetworkResponse challenge) {
        Optional<Headers> headers = Optional.empty();
        Throwable thrown = null;
        INSIDE.set(true);
        try {
            headers = requireNonNull(requireNonNull(authenticator)
                    .authenticate(hop.url(), hop.request().headers(), challenge));
        } catch (Throwable t) {
            thrown = t;
        } finally {
            INSIDE.remove();
        }
        synchronized (refreshes) {
            refresh.endNanos = Job.now();
            refresh.headers = headers.orElse(Headers.of());
        }
        if (thrown == null) {
            refresh.result.complete(headers);
        } else {
            refresh.result.completeExceptionally(thrown);
        }
    }

    private void forgetOld() {
        long now = Job.now();
        Iterator<Refresh> oldestFirst = refreshes.values().iterator();
        while (oldestFirst.hasNext()) {
            long end = oldestFirst.next().endNanos;
            if (end != Job.NEVER) {
                if (now - end < KEPT_FOR_NANOS) {
                    return;
                }
                oldestFirst.remove();
            }
        }
    }
}
