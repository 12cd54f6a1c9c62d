package dev.volley.engine.stages;

import dev.volley.Body;
import dev.volley.NetworkResponse;
import dev.volley.RedirectError;
import dev.volley.engine.body.BodyParsers;
import dev.volley.engine.body.Reply;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Failure;
import dev.volley.engine.call.Scope;
import dev.volley.internal.access.RequestFlags;
import dev.volley.spi.NetworkRequest;
import org.jspecify.annotations.Nullable;

/** Prepares a request for its URL, follows redirects, and answers a challenge with new credentials. */
final class FollowUpStage implements Stage {
    /**
     * Where a call stands with the authenticator.
     *
     * @param mayAsk whether it may ask for new credentials
     * @param onRefused runs if the origin refuses the credentials that it was given
     */
    private record AuthState(boolean mayAsk, Runnable onRefused) {}

    private final Rewriting rewriting;
    private final Redirects redirects;
    private final Reauthentication reauthentication;
    private final BodyParsers parsers;
    private final Stage next;

    FollowUpStage(
            Rewriting rewriting,
            Redirects redirects,
            Reauthentication reauthentication,
            BodyParsers parsers,
            Stage next) {
        this.rewriting = rewriting;
        this.redirects = redirects;
        this.reauthentication = reauthentication;
        this.parsers = parsers;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        send(rewriting.first(hop), new AuthState(reauthentication.isAvailable(), () -> {}), scope, callback);
    }

    private void send(Hop hop, AuthState auth, Scope scope, Callback callback) {
        scope.trace().reach(hop.url(), hop.redirects() > 0);
        next.proceed(hop, scope, new Callback() {
            @Override
            public void onReply(Reply reply) {
                act(hop, reply, auth, scope, callback);
            }

            @Override
            public void onFailure(Failure failure) {
                callback.onFailure(failure);
            }
        });
    }

    private void act(Hop hop, Reply reply, AuthState auth, Scope scope, Callback callback) {
        boolean refused = reply.status() == 401 || reply.status() == 403;
        if (refused && hop.refreshed().size() > 0) {
            auth.onRefused().run();
        }
        NetworkRequest target = targetOf(hop, reply);
        if (target != null) {
            reply.release();
            scope.trace().mark("redirect");
            send(rewriting.redirected(hop, target), auth, scope, callback);
        } else if (refused
                && auth.mayAsk()
                && !hop.foreign()
                && hop.asked().body().map(Body::canOpen).orElse(true)) {
            authenticate(hop, reply, scope, callback);
        } else {
            callback.onReply(reply);
        }
    }

    /** Returns the request that a redirect leads to, or null if the reply is the call's final one. */
    private @Nullable NetworkRequest targetOf(Hop hop, Reply reply) {
        RequestFlags flags = hop.spec().flags();
        try {
            return Redirects.isRedirect(reply.status()) && flags.followRedirects()
                    ? redirects.follow(hop, responseOf(hop, reply))
                    : null;
        } catch (RedirectError e) {
            if (flags.accepts(reply.status())) {
                return null;
            }
            throw e;
        }
    }

    private void authenticate(Hop hop, Reply reply, Scope scope, Callback callback) {
        scope.trace().mark("auth-refresh");
        reauthentication.refresh(hop, responseOf(hop, reply), scope, answer -> {
            if (answer.headers().size() == 0) {
                callback.onReply(reply);
            } else {
                reply.release();
                // Credentials that were refreshed before this call began may have expired since. If they are refused
                // too, the call may still ask the authenticator once itself.
                send(
                        rewriting.reauthenticated(hop, answer.headers()),
                        new AuthState(answer.predatesCall(), answer.onRefused()),
                        scope,
                        callback);
            }
        });
    }

    private NetworkResponse responseOf(Hop hop, Reply reply) {
        return parsers.after(hop.spec().parser()).responseOf(reply);
    }
}
