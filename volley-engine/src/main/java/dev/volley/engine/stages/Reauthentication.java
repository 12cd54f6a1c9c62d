package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.AuthFailureError;
import dev.volley.Authenticator;
import dev.volley.Headers;
import dev.volley.NetworkResponse;
import dev.volley.Url;
import dev.volley.engine.call.Scope;
import dev.volley.engine.support.Timer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Asks the application's {@link Authenticator} once for all the requests that the same credentials failed.
 *
 * <p>The authenticator may never return. So it is asked again once a request has waited for it until its deadline, or
 * a new one finds that it has been silent for longer than the timeout. The first answer serves all who wait.
 */
final class Reauthentication {
    /** A request that was set up with the old credentials may be added just after they were replaced. */
    private static final long REUSED_FOR_NANOS = SECONDS.toNanos(2);

    private static final long KEPT_FOR_NANOS = SECONDS.toNanos(60);
    private static final ThreadLocal<Boolean> INSIDE = new ThreadLocal<>();

    /** Finds the realm and scope of a challenge. Its other parts, such as a nonce, may differ for each request. */
    private static final Pattern SPACE = Pattern.compile("(?i)\\b(?:realm|scope)\\s*+=\\s*+(?:\"[^\"]*+\"|[^,\\s]*+)");

    /**
     * The result of a refresh for one request.
     *
     * @param headers the credentials for one more try; empty if there are none, or they equal the refused ones
     * @param predatesCall whether the authenticator gave them before the request was added
     * @param onRefused to be run if the origin refuses these headers too, so that no later request is given them
     */
    record Answer(Headers headers, boolean predatesCall, Runnable onRefused) {}

    /**
     * What the requests that share a refresh have in common.
     *
     * @param unlisted headers that turned out to be credentials, because the authenticator replaces them
     */
    private record Refusal(
            String origin,
            String credentials,
            List<String> identities,
            List<String> space,
            Map<String, List<String>> unlisted) {}

    /** One question to the authenticator. It refers to no request, since a thread may be stuck with it for good. */
    private record Question(Refusal refusal, Url url, Headers sent, NetworkResponse challenge) {}

    private static final class Refresh {
        final Set<Runnable> waiters = new LinkedHashSet<>();
        final Question question;
        long askedNanos;
        long endNanos = Timer.NEVER;
        Headers headers = Headers.of();

        @Nullable
        Throwable thrown;

        Refresh(Question question) {
            this.question = question;
        }

        boolean serves(Scope scope) {
            return scope.trace().startNanos() < Timer.after(endNanos, headers.size() == 0 ? 0 : REUSED_FOR_NANOS);
        }
    }

    private final @Nullable Authenticator authenticator;
    private final Credentials credentials;
    private final Executor workers;
    private final long timeoutNanos;

    /** The current and recent refreshes. The lock of this map also guards the fields of each refresh. */
    private final Map<Refusal, Refresh> refreshes = new LinkedHashMap<>();

    Reauthentication(
            @Nullable Authenticator authenticator, Credentials credentials, Duration timeout, Executor workers) {
        this.authenticator = authenticator;
        this.credentials = credentials;
        this.workers = workers;
        timeoutNanos = NANOSECONDS.convert(timeout);
    }

    /** Returns whether a request made on this thread may use the authenticator: not one that it makes itself. */
    boolean isAvailable() {
        return authenticator != null && INSIDE.get() == null;
    }

    /** Gives the answer to the action, as a step of the scope. If the authenticator throws, the scope fails. */
    void refresh(Hop hop, NetworkResponse challenge, Scope scope, Consumer<Answer> action) {
        Refusal refusal =
                new Refusal(hop.origin(), credentials.hash(hop), hop.identities(), spaceOf(challenge), Map.of());
        await(new Question(refusal, hop.url(), hop.request().headers(), challenge), scope, action);
    }

    private void await(Question own, Scope scope, Consumer<Answer> action) {
        long now = Timer.now();
        Runnable waiter;
        Refresh refresh;
        synchronized (refreshes) {
            forgetOld(now);
            Refresh known = refreshes.get(own.refusal());
            refresh = known != null && known.serves(scope) ? known : new Refresh(own);
            waiter = () -> {
                Headers fresh = refresh.headers;
                scope.post(() -> take(own, refresh, fresh, scope, action));
            };
            if (refresh.endNanos != Timer.NEVER) {
                waiter.run();
                return;
            }
            refresh.waiters.add(waiter);
            if (refresh != known) {
                refreshes.remove(own.refusal());
                refreshes.put(own.refusal(), refresh);
            }
            if (refresh != known || now - refresh.askedNanos > timeoutNanos) {
                ask(refresh, now);
            }
        }
        scope.onClose(() -> leave(refresh, waiter, now, scope.deadlineNanos()));
    }

    private void leave(Refresh refresh, Runnable waiter, long sinceNanos, long deadlineNanos) {
        synchronized (refreshes) {
            if (!refresh.waiters.remove(waiter)) {
                return;
            } else if (refresh.waiters.isEmpty()) {
                refreshes.remove(refresh.question.refusal(), refresh);
            } else if (Timer.now() >= deadlineNanos && refresh.askedNanos <= sinceNanos) {
                ask(refresh, Timer.now());
            }
        }
    }

    private void take(Question own, Refresh refresh, Headers fresh, Scope scope, Consumer<Answer> action) {
        if (refresh.thrown != null) {
            throw new AuthFailureError(
                    "the server answered " + own.challenge().statusCode() + ", and the authenticator threw "
                            + refresh.thrown.getClass().getName(),
                    own.challenge(),
                    refresh.thrown);
        } else if (differ(own.sent(), refresh.question.sent(), fresh)) {
            // The new credentials replace a header whose value differs between this request and the one that asked.
            // They therefore belong to another user, and this request needs a refresh of its own.
            Refusal general = own.refusal();
            Map<String, List<String>> unlisted = new HashMap<>(general.unlisted());
            fresh.forEach((name, value) -> unlisted.put(name, own.sent().all(name)));
            Refusal narrower = new Refusal(
                    general.origin(), general.credentials(), general.identities(), general.space(), unlisted);
            await(new Question(narrower, own.url(), own.sent(), own.challenge()), scope, action);
        } else {
            action.accept(new Answer(
                    differ(own.sent(), fresh, fresh) ? fresh : Headers.of(),
                    refresh.endNanos < scope.trace().startNanos(),
                    () -> withdraw(refresh)));
        }
    }

    private static boolean differ(Headers one, Headers other, Headers names) {
        return names.filter((name, value) -> !one.all(name).equals(other.all(name)))
                        .size()
                > 0;
    }

    /** Returns the protection space that the challenge names (RFC 9110 §11.5 and RFC 6750 §3). */
    static List<String> spaceOf(NetworkResponse challenge) {
        return challenge.headers().all("www-authenticate").stream()
                .flatMap(line -> SPACE.matcher(line).results())
                .map(MatchResult::group)
                .toList();
    }

    private void withdraw(Refresh refresh) {
        synchronized (refreshes) {
            refresh.headers = Headers.of();
        }
    }

    private void ask(Refresh refresh, long now) {
        refresh.askedNanos = now;
        workers.execute(() -> {
            Question question = refresh.question;
            INSIDE.set(true);
            try {
                Optional<Headers> headers = requireNonNull(authenticator)
                        .authenticate(question.url(), question.sent(), question.challenge());
                finish(refresh, headers.orElse(Headers.of()), null);
            } catch (Throwable t) {
                finish(refresh, Headers.of(), t);
            } finally {
                INSIDE.remove();
            }
        });
    }

    private void finish(Refresh refresh, Headers headers, @Nullable Throwable thrown) {
        synchronized (refreshes) {
            if (refresh.endNanos == Timer.NEVER) {
                refresh.endNanos = Timer.now();
                refresh.headers = headers;
                refresh.thrown = thrown;
                refresh.waiters.forEach(Runnable::run);
                refresh.waiters.clear();
            }
        }
    }

    private void forgetOld(long now) {
        Iterator<Refresh> oldestFirst = refreshes.values().iterator();
        while (oldestFirst.hasNext() && now - oldestFirst.next().endNanos >= KEPT_FOR_NANOS) {
            oldestFirst.remove();
        }
    }
}
