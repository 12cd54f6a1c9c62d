package dev.volley.adapter.spring;

import static java.util.Objects.requireNonNullElse;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.VolleyError;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.AbstractClientHttpRequest;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.util.Assert;
import org.springframework.util.FastByteArrayOutputStream;

/** One of Spring's requests. Spring's base class for streaming requests is not public before version 7. */
final class QueueRequest extends AbstractClientHttpRequest implements StreamingHttpOutputMessage {
    private static final String ONE_BODY = "Invoke either getBody or setBody; not both";

    private final RequestQueue queue;
    private final URI uri;
    private final HttpMethod method;
    private final Consumer<Request<?>> options;
    private @Nullable Body body;
    private @Nullable FastByteArrayOutputStream buffer;

    QueueRequest(RequestQueue queue, URI uri, HttpMethod method, Consumer<Request<?>> options) {
        this.queue = queue;
        this.uri = uri;
        this.method = method;
        this.options = options;
    }

    @Override
    public HttpMethod getMethod() {
        return method;
    }

    @Override
    public URI getURI() {
        return uri;
    }

    @Override
    protected OutputStream getBodyInternal(HttpHeaders headers) {
        Assert.state(body == null, ONE_BODY);
        if (buffer == null) {
            buffer = new FastByteArrayOutputStream(1024);
        }
        return buffer;
    }

    @Override
    public void setBody(Body body) {
        Assert.notNull(body, "Body must not be null");
        assertNotExecuted();
        Assert.state(buffer == null, ONE_BODY);
        this.body = body;
    }

    @Override
    protected ClientHttpResponse executeInternal(HttpHeaders headers) throws IOException {
        Request<InputStream> request = Request.stream(Method.of(method.name()), withoutUserInfo(uri))
                .setAcceptedStatus(status -> true)
                .setUseDefaultLimits(false);
        headers.forEach((name, values) -> addHeader(request, name, values));
        options.accept(request);
        VolleyAttributes.apply(getAttributes(), request);
        try {
            return new QueueResponse(send(request, headers.getContentLength()));
        } catch (VolleyError e) {
            throw Faults.of(e);
        } catch (CancellationException e) {
            throw Faults.of(e);
        }
    }

    /** The queue would send a user and password as Basic credentials, which Spring's own factories do not. */
    private static String withoutUserInfo(URI uri) {
        String authority = uri.getRawAuthority();
        return authority == null || authority.indexOf('@') < 0
                ? uri.toString()
                : Url.parse(uri.toString()).encoded();
    }

    private Response<InputStream> send(Request<InputStream> request, long length) throws IOException {
        if (body != null) {
            return new Upload(queue, request, body, length).send();
        } else if (buffer != null) {
            Upload.attach(request, buffer, length);
        }
        return queue.send(request);
    }

    private static void addHeader(Request<?> request, String name, List<String> values) {
        if (!Headers.isWrittenByStack(name)) {
            values.forEach(value -> request.addHeader(name, requireNonNullElse(value, "")));
        }
    }
}
