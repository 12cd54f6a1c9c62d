package dev.volley.cli;

import static java.util.Objects.requireNonNull;

import dev.volley.LimitError;
import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.VolleyError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Brings one URL's body to its output. A GET or HEAD for standard output is buffered, so that it can be cached and
 * can start before its turn. All else is streamed when its turn comes, as is a GET that proves too large.
 */
final class Transfer {
    /** What all transfers of a command have in common. */
    record Shared(
            Session session,
            RequestQueue queue,
            RequestTemplate template,
            Terminal terminal,
            boolean include,
            boolean verbose) {}

    private record Started(Request<NetworkResponse> request, CompletableFuture<Response<NetworkResponse>> outcome) {}

    /** Has the response itself as its result, so that the body is not copied. */
    private static final class WholeRequest extends Request<NetworkResponse> {
        WholeRequest(Method method, String url) {
            super(method, url, null);
        }

        @Override
        protected Response<NetworkResponse> parseNetworkResponse(NetworkResponse response) {
            return Response.success(response);
        }

        @Override
        protected void deliverResponse(NetworkResponse response) {
            // It is submitted, so its result goes to a future.
        }
    }

    private final Shared shared;
    private final Terminal terminal;
    private final Method method;
    private final String url;
    private final @Nullable String file;
    private @Nullable Started started;
    private @Nullable Failure refusal;

    /** Starts the request if it is a buffered one. Any fault waits for {@link #finish}. */
    Transfer(Shared shared, String url, @Nullable String output) {
        this.shared = shared;
        this.url = url;
        terminal = shared.terminal();
        method = shared.template().method();
        // A download would replace the file that standard output is redirected to.
        file = "-".equals(output) || "/dev/stdout".equals(output) ? null : output;
        if (output == null && (method.equals(Method.GET) || method.equals(Method.HEAD))) {
            try {
                Request<NetworkResponse> request = shared.template().fill(() -> new WholeRequest(method, url));
                started = new Started(request, shared.queue().submit(request));
            } catch (Failure e) {
                refusal = e;
            }
        }
    }

    /** Writes the body, or throws a {@link VolleyError} or a {@link Failure}. */
    void finish() {
        if (refusal != null) {
            throw refusal;
        }
        try {
            try {
                if (started == null || !writeBuffered(started)) {
                    stream();
                }
            } catch (VolleyError e) {
                if (shared.include() && file == null && e.networkResponse().isPresent()) {
                    write(e.networkResponse().get());
                }
                throw e;
            }
        } catch (IOException e) {
            throw new Failure("Cannot write " + (file == null ? "the body" : file) + ": " + Failure.reason(e));
        }
    }

    /** Returns false if the body is past the limit of a buffered one. */
    private boolean writeBuffered(Started buffered) throws IOException {
        try {
            write(requireNonNull(
                    await(buffered.request(), buffered.outcome()::join).result()));
            return true;
        } catch (LimitError tooLarge) {
            return false;
        }
    }

    private void write(NetworkResponse response) throws IOException {
        if (shared.include()) {
            terminal.out.write(Head.of(response.statusCode(), response.headers()));
        }
        // The stream's own transferTo is one write, for which JDK 17 copies the whole body.
        InputStream body = response.stream();
        byte[] buffer = new byte[64 << 10];
        for (int count = body.read(buffer); count > 0; count = body.read(buffer)) {
            terminal.out.write(buffer, 0, count);
        }
    }

    private void stream() throws IOException {
        Path target = file == null ? null : OutputFile.checked(file);
        if (shared.include()) {
            streamAfterHead(target);
        } else if (target == null) {
            send(() -> Request.download(method, url, terminal.out));
        } else {
            send(() -> Request.download(method, url, target));
        }
    }

    /** A download tells its headers only after its body, which therefore waits in a file. */
    private void streamAfterHead(@Nullable Path target) throws IOException {
        Path body = Files.createTempFile(shared.session().scratch(), "body", null);
        Response<Path> response = send(() -> Request.download(method, url, body));
        byte[] head = Head.of(response.statusCode(), response.headers());
        if (target == null) {
            terminal.out.write(head);
            Files.copy(body, terminal.out);
        } else {
            OutputFile.write(target, head, body);
        }
        Files.delete(body);
    }

    private <T> Response<T> send(Supplier<Request<T>> bare) {
        Request<T> request = shared.template().fill(bare);
        return await(request, () -> shared.queue().send(request));
    }

    private <T> Response<T> await(Request<T> request, Supplier<Response<T>> outcome) {
        String summary = "";
        try {
            Response<T> response = outcome.get();
            summary = " -> " + response.statusCode() + " ("
                    + response.source().name().toLowerCase(Locale.ROOT) + ")";
            return response;
        } catch (CompletionException e) {
            throw e.getCause() instanceof VolleyError error ? error : e;
        } finally {
            if (shared.verbose()) {
                terminal.note("* " + request + summary);
                request.getMarkers().forEach(marker -> terminal.note("*   " + marker));
            }
        }
    }
}
