package dev.volley;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.volley.internal.Syntax;
import dev.volley.internal.access.EngineAccess;
import dev.volley.internal.access.RequestFlags;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.lang.reflect.Type;
import java.net.CookieHandler;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Describes one HTTP request, and parses and delivers its response. Use a factory such as {@link #get(String,
 * Class)}, or subclass it.
 *
 * <p>Set a request up on one thread, then hand it to a {@link RequestQueue}, which calls the getters once, on
 * that thread. {@link #cancel} may be called from any thread. A request that has ended may be added again.
 *
 * @param <T> the type of the result
 */
public abstract class Request<T> {

    static {
        EngineAccess.install(new Access());
    }

    private final Method method;
    private Url url;
    final RequestOptions<T> options = new RequestOptions<>();
    final RunHolder run = new RunHolder();

    /**
     * Makes a request.
     *
     * @throws IllegalArgumentException if {@link Url#parse} refuses the URL
     */
    protected Request(Method method, String url, Response.@Nullable ErrorListener errorListener) {
        this.method = requireNonNull(method, "method");
        this.url = Url.parse(requireNonNull(url, "url"));
        options.errorListener = errorListener;
    }

    /** Returns a GET that is read as the type. {@code String}, {@code byte[]} and {@code Void} need no parser. */
    public static <T> Request<T> get(String url, Class<T> type) {
        return of(Method.GET, url, type);
    }

    /** Returns a GET that is read as a generic type. */
    public static <T> Request<T> get(String url, TypeRef<T> type) {
        return of(Method.GET, url, type);
    }

    /** Returns a POST whose response is read as the type. */
    public static <T> Request<T> post(String url, Body body, Class<T> type) {
        return of(Method.POST, url, type).setBody(body);
    }

    /** Returns a POST whose response is read as a generic type. */
    public static <T> Request<T> post(String url, Body body, TypeRef<T> type) {
        return of(Method.POST, url, type).setBody(body);
    }

    /** Returns a request whose response is read as the type. */
    public static <T> Request<T> of(Method method, String url, Class<T> type) {
        return new TypedRequest<>(method, url, requireNonNull(type, "type"));
    }

    /** Returns a request whose response is read as a generic type. */
    public static <T> Request<T> of(Method method, String url, TypeRef<T> type) {
        return new TypedRequest<>(method, url, type.type());
    }

    /**
     * Returns a request that streams a successful response into the file, which is its result. The file is
     * replaced only once the whole body has arrived. Cache, size limit and default deadline do not apply.
     */
    public static Request<Path> download(Method method, String url, Path file) {
        return new DownloadRequest<>(method, url, requireNonNull(file, "file"), file);
    }

    /**
     * Returns a request that streams a successful response into {@code out}, which is flushed and left open. It
     * is not retried once a byte has been written. Cache, size limit and default deadline do not apply.
     */
    public static Request<Void> download(Method method, String url, OutputStream out) {
        return new DownloadRequest<>(method, url, requireNonNull(out, "out"), null);
    }

    /**
     * Returns a request whose result is the body as a stream, as soon as the head has arrived. The body may have any
     * size. It is stored while it is read, if it may be and there is room, and a cache hit is a stream too.
     *
     * <p>The stream holds a network slot until it is read to its end or closed, so close it. A read fails with an {@link
     * java.io.IOException}, whose cause is the {@link VolleyError}, if the body is cut, the server is silent for longer
     * than the timeout, or the request is cancelled. The default deadline covers the wait for the head, and one from
     * {@link #setDeadline} covers the body too. The body of an error is read into memory first. So is that of an
     * {@linkplain #setAcceptedStatus accepted} 401 or 403, and a short one of another accepted status.
     */
    public static Request<InputStream> stream(Method method, String url) {
        return new StreamRequest<>(method, url, NetworkResponse::stream);
    }

    /** As {@link #stream}, for a body of newline-delimited JSON whose lines the parsers read as the type. */
    public static <T> Request<ValueStream<T>> streamValues(Method method, String url, Class<T> type) {
        requireNonNull(type, "type");
        return new StreamRequest<>(method, url, response -> new ValueStream<>(response, type));
    }

    /** As {@link #streamValues(Method, String, Class)}, for a generic type. */
    public static <T> Request<ValueStream<T>> streamValues(Method method, String url, TypeRef<T> type) {
        Type captured = type.type();
        return new StreamRequest<>(method, url, response -> new ValueStream<>(response, captured));
    }

    /**
     * Turns a successful response into a result, on a worker or the thread that called {@code send}. Whatever
     * it throws ends the request: a {@link VolleyError} as it is, anything else as a {@link ParseError}.
     */
    protected abstract Response<T> parseNetworkResponse(NetworkResponse response);

    /** Hands the result of an added request to the application. It runs through the queue's delivery. */
    protected abstract void deliverResponse(T response);

    /**
     * Override to replace the error with which the request ends. It runs on a worker or on the thread that called
     * {@code send}.
     */
    protected VolleyError parseNetworkError(VolleyError error) {
        return error;
    }

    /** Hands the failure of an added request to the error listener. It runs through the queue's delivery. */
    protected void deliverError(VolleyError error) {
        Response.ErrorListener listener = options.errorListener;
        if (listener != null) {
            listener.onErrorResponse(error);
        } else {
            System.getLogger("dev.volley").log(Level.WARNING, "No error listener: " + error.getMessage());
        }
    }

    /** Returns the method. */
    public final Method getMethod() {
        return method;
    }

    /** Returns the URL, before any rewriting. */
    public final Url getUrl() {
        return url;
    }

    /** Override to supply headers. Those given to {@link #setHeader} win. The default is a new, empty map. */
    public Map<String, String> getHeaders() {
        return new LinkedHashMap<>();
    }

    /** Override to supply form fields: the body of most methods, and the query of a GET, HEAD or TRACE. */
    protected @Nullable Map<String, String> getParams() {
        return null;
    }

    /** Override to encode {@link #getParams} in a charset other than UTF-8. */
    protected String getParamsEncoding() {
        return "UTF-8";
    }

    /** Override to supply the body. One given to {@link #setBody} wins. The default encodes {@link #getParams}. */
    public byte @Nullable [] getBody() {
        return RequestReader.allowsBody(method) ? RequestReader.form(this) : null;
    }

    /** Override to give the media type of {@link #getBody}. The default is that of a form. */
    public String getBodyContentType() {
        return Body.FORM + "; charset=" + getParamsEncoding();
    }

    /**
     * Override to store the response under a name other than its URL, such as a signed URL without its
     * signature. A write invalidates such an entry only if it has the same key.
     */
    public String getCacheKey() {
        return url.encoded();
    }

    /**
     * Override to return the type that {@link #parseNetworkResponse} parses the body as. The parsers can then
     * {@linkplain BodyParser#accept ask the server} for their format. The default is null, which asks for nothing.
     */
    protected @Nullable Type getParsedType() {
        return null;
    }

    /** Returns the priority, which is {@link Priority#NORMAL} unless it is set or overridden. */
    public Priority getPriority() {
        return options.priority;
    }

    /** Returns the tag, if one is set. */
    public final @Nullable Object getTag() {
        return options.tag;
    }

    /** Returns the timed steps of the current or latest run, in order. */
    public final List<Marker> getMarkers() {
        return run.markers();
    }

    /**
     * Adds a marker with this name to the request's timed steps. It does nothing unless the request is in a queue. Any
     * thread may call it.
     */
    public void addMarker(String name) {
        run.mark(Syntax.printable(name));
    }

    /**
     * Sets a header, in place of any of that name.
     *
     * @throws IllegalArgumentException if the value is not printable ASCII, or the header is one that the stack
     *     writes, such as Host, Connection, Content-Length or Transfer-Encoding
     */
    public final Request<T> setHeader(String name, String value) {
        options.lines().set(name, checked(name, value));
        return this;
    }

    /** Adds a header beside any of that name. It refuses what {@link #setHeader} does. */
    public final Request<T> addHeader(String name, String value) {
        options.lines().add(name, checked(name, value));
        return this;
    }

    private static String checked(String name, String value) {
        Syntax.checkRequestHeader(name, requireNonNull(value, "value"));
        return value;
    }

    /** Appends a query parameter. Name and value are plain text, and are encoded here. */
    public final Request<T> addQueryParameter(String name, String value) {
        url = url.plusQueryParameter(name, value);
        return this;
    }

    /**
     * Sets the body.
     *
     * @throws IllegalArgumentException if the method is GET, HEAD or TRACE
     */
    public final Request<T> setBody(Body body) {
        RequestReader.checkAllowsBody(method);
        options.body = requireNonNull(body, "body");
        return this;
    }

    /**
     * Sets a body whatever the method, for a server that expects one on a GET. Such a request bypasses the cache, and a
     * stack whose client cannot send it fails it with an {@link InvalidRequestError}.
     */
    public final Request<T> forceBody(Body body) {
        options.body = requireNonNull(body, "body");
        options.rare().forcedBody = !RequestReader.allowsBody(method);
        return this;
    }

    /**
     * Sets the tag by which {@link RequestQueue#cancelAll(Object)} finds this request. It may also be set after the
     * request is added.
     */
    public final Request<T> setTag(@Nullable Object tag) {
        options.tag = tag;
        run.tagChanged();
        return this;
    }

    /** Sets the priority. */
    public final Request<T> setPriority(Priority priority) {
        options.priority = requireNonNull(priority, "priority");
        return this;
    }

    /**
     * Sets whether the request uses the cache. With false, it is not answered from the cache, stored or merged with
     * another. A write still invalidates stored responses.
     */
    public final Request<T> setShouldCache(boolean shouldCache) {
        options.shouldCache = shouldCache;
        return this;
    }

    /** Sets the timeout and retries, in place of {@code volley.timeout} and {@code volley.retry.max}. */
    public final Request<T> setRetryPolicy(RetryPolicy policy) {
        options.retryPolicy = requireNonNull(policy, "policy");
        return this;
    }

    /**
     * Marks the request as safe to repeat. With true, a POST, a PATCH or a custom method is retried even if the server
     * may have received it.
     */
    public final Request<T> setIdempotent(boolean idempotent) {
        options.idempotent = idempotent;
        return this;
    }

    /** Sets the time from being added to having a result, in place of {@code volley.deadline}. */
    public final Request<T> setDeadline(Duration deadline) {
        if (deadline.isNegative() || deadline.isZero()) {
            throw new IllegalArgumentException("The deadline must be positive: " + deadline);
        }
        options.deadline = deadline;
        return this;
    }

    /** Sets the time allowed to connect and between bytes, in place of the retry policy's and {@code volley.timeout}. */
    public final Request<T> setTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("The timeout must be positive: " + timeout);
        }
        options.rare().timeout = timeout;
        return this;
    }

    /**
     * Sets a limit on making a connection. It applies only if it is shorter than the timeout and {@code
     * volley.connect-timeout}. A stack that wraps the application's own client uses that client's settings instead.
     */
    public final Request<T> setConnectTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("The connect timeout must be positive: " + timeout);
        }
        options.rare().connectTimeout = timeout;
        return this;
    }

    /**
     * Sets whether the queue's default timeout, deadline and retries apply. With false, the request has them only if
     * they are set explicitly, on the request or in a setting. This is for an adapter that replaces a client without
     * such defaults.
     */
    public final Request<T> setUseDefaultLimits(boolean use) {
        options.rare().defaultLimits = use;
        return this;
    }

    /**
     * Sets whether redirects are followed. With false, a redirect is a {@link RedirectError}, or a result if its status
     * is {@linkplain #setAcceptedStatus accepted}.
     */
    public final Request<T> setFollowRedirects(boolean follow) {
        options.rare().followRedirects = follow;
        return this;
    }

    /**
     * Sets the statuses that count as results instead of errors, in addition to 2xx and 304. The predicate is applied
     * to the final response, after retries, redirects and the authenticator. A download still writes only the body of a
     * 2xx.
     */
    public final Request<T> setAcceptedStatus(IntPredicate accepted) {
        options.rare().acceptedStatus = requireNonNull(accepted, "accepted");
        return this;
    }

    /**
     * Sets whether the response is decompressed. With false, the body and its Content-Encoding stay as the server sent
     * them, and the queue adds no Accept-Encoding header. Such responses are cached separately from decompressed ones.
     */
    public final Request<T> setDecompress(boolean decompress) {
        options.rare().decompress = decompress;
        return this;
    }

    /**
     * Sets how long a cached response may answer this request, instead of the lifetime that the server gave. It applies
     * to statuses below 400, and does not override {@code no-store}. Other requests for the same URL still use the
     * server's lifetime.
     *
     * @param fresh for how long after its arrival it is used without asking the origin
     * @param stale for how much longer it is used while it is refreshed, or while the origin fails
     */
    public final Request<T> setCacheLifetime(Duration fresh, Duration stale) {
        if (fresh.isNegative() || stale.isNegative()) {
            throw new IllegalArgumentException("A lifetime must not be negative: " + fresh + ", " + stale);
        }
        options.rare().lifetime = new RequestFlags.Lifetime(millis(fresh), millis(stale));
        return this;
    }

    private static long millis(Duration time) {
        return Math.min(MILLISECONDS.convert(time), Long.MAX_VALUE / 8);
    }

    /**
     * Sets whether the request is hedged: if an attempt takes longer than {@code volley.hedge.after}, a second one
     * starts beside it. By default only requests with an idempotent method are hedged. With true, the server may
     * receive a POST twice.
     */
    public final Request<T> setHedged(boolean hedged) {
        options.rare().hedged = hedged;
        return this;
    }

    /** Sets a cookie handler for this request and its responses, in place of the queue's. */
    public final Request<T> setCookieHandler(CookieHandler handler) {
        options.rare().cookieHandler = requireNonNull(handler, "handler");
        return this;
    }

    /** Names the pattern that the URL was made from, such as {@code /users/{id}}, as a tag for metrics. */
    public final Request<T> setUriTemplate(String template) {
        options.rare().uriTemplate = requireNonNull(template, "template");
        return this;
    }

    /** Sets a parser that is tried before the queue's, for this request's body and response. */
    public final Request<T> setParser(BodyParser parser) {
        options.parser = requireNonNull(parser, "parser");
        return this;
    }

    /**
     * Sets a listener for the whole response of an added request, which can tell an {@linkplain
     * Response#isIntermediate intermediate} one from the final one. It runs after {@link #deliverResponse}.
     */
    public final Request<T> setResponseListener(Response.Listener<Response<T>> listener) {
        options.responseListener = requireNonNull(listener, "listener");
        return this;
    }

    /** Sets the listener for the failure of an added request. */
    public final Request<T> setErrorListener(Response.ErrorListener listener) {
        options.errorListener = requireNonNull(listener, "listener");
        return this;
    }

    /** Sets a listener for the bytes of the request body as they are sent. */
    public final Request<T> setUploadListener(ProgressListener listener) {
        options.uploadListener = requireNonNull(listener, "listener");
        return this;
    }

    /** Sets a listener for the decompressed bytes of a successful response as they arrive from the network. */
    public final Request<T> setDownloadListener(ProgressListener listener) {
        options.downloadListener = requireNonNull(listener, "listener");
        return this;
    }

    /**
     * Cancels the request at any stage. None of its listeners is called from now on, its future is cancelled, and its
     * network exchange is aborted.
     *
     * <p>If the request has never been added, it is cancelled as soon as it is. If it has already ended, this only
     * closes a stream that is still open, and keeps an {@link EventStream} from reconnecting.
     */
    public final void cancel() {
        run.cancel();
    }

    /** Returns whether the current or latest run was cancelled. */
    public final boolean isCanceled() {
        return run.isCanceled();
    }

    /** Returns the method and the URL without secrets. */
    @Override
    public String toString() {
        return method + " " + url;
    }
}
