package dev.volley.cli;

import static java.util.Objects.requireNonNull;

import dev.volley.CacheStatus;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.VolleyError;
import java.io.ByteArrayInputStream;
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
 * Brings one URL's body to its output as it arrives. A GET or HEAD for standard output uses the cache, and its request
 * can start before its turn. All else starts when its turn comes.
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

    private record Started(Request<InputStream> request, CompletableFuture<Response<InputStream>> outcome) {}

    private final Shared shared;
    private final Terminal terminal;
    private final Method method;
    private final String url;
    private final @Nullable String file;
    private @Nullable Started started;
    private @Nullable Failure refusal;

    /** Starts the request if it may come before its turn. Any fault waits for {@link #finish}. */
    Transfer(Shared shared, String url, @Nullable String output) {
        this.shared = shared;
        this.url = url;
        terminal = shared.terminal();
        method = shared.template().method();
        // A download would replace the file that standard output is redirected to.
        file = "-".equals(output) || "/dev/stdout".equals(output) ? null : output;
        if (output == null && (method.equals(Method.GET) || method.equals(Method.HEAD))) {
            try {
                Request<InputStream> request = shared.template().fill(() -> Request.stream(method, url));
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
                if (started == null) {
                    startAndWrite();
                } else {
                    write(await(started.request(), started.outcome()::join));
                }
            } catch (VolleyError e) {
                if (shared.include() && file == null && e.networkResponse().isPresent()) {
                    NetworkResponse response = e.networkResponse().get();
                    write(response.statusCode(), response.headers(), response.stream());
                }
                throw e;
            }
        } catch (IOException e) {
            throw new Failure("Cannot write " + (file == null ? "the body" : file) + ": " + Failure.reason(e));
        }
    }

    private void write(int status, Headers headers, InputStream body) throws IOException {
        try (body) {
            InputStream source = isShort(headers) ? new ByteArrayInputStream(body.readAllBytes()) : body;
            if (shared.include()) {
                terminal.out.write(Head.of(status, headers));
            }
            // The stream's own transferTo is one write for a cached body, for which JDK 17 copies all of it.
            byte[] buffer = new byte[64 << 10];
            for (int count = source.read(buffer); count > 0; count = source.read(buffer)) {
                terminal.out.write(buffer, 0, count);
            }
        } catch (IOException e) {
            if (e.getCause() instanceof RuntimeException ofRequest) {
                throw ofRequest;
            }
            throw e;
        }
    }

    /** Returns whether the body states a length of under a million bytes. None of such a body is written if it is cut. */
    private static boolean isShort(Headers headers) {
        return headers.first("content-length").orElse("").matches("[0-9]{1,6}");
    }

    private void write(Response<InputStream> response) throws IOException {
        write(response.statusCode(), response.headers(), requireNonNull(response.result()));
    }

    private void startAndWrite() throws IOException {
        Path target = file == null ? null : OutputFile.checked(file);
        if (target == null) {
            write(send(() -> Request.stream(method, url).setShouldCache(false)));
        } else if (shared.include()) {
            saveAfterHead(target);
        } else {
            send(() -> Request.download(method, url, target));
        }
    }

    /**
     * Saves the headers and the body. The body goes to a temporary file first, because the target is replaced only once
     * it is complete.
     */
    private void saveAfterHead(Path target) throws IOException {
        Path body = Files.createTempFile(shared.session().scratch(), "body", null);
        Response<Path> response = send(() -> Request.download(method, url, body));
        OutputFile.write(target, Head.of(response.statusCode(), response.headers()), body);
        Files.delete(body);
    }

    private <T> Response<T> send(Supplier<Request<T>> bare) {
        Request<T> request = shared.template().fill(bare);
        return await(request, () -> shared.queue().send(request));
    }

    private <T> Response<T> await(Request<T> request, Supplier<Response<T>> outcome) {
        String summary = "";
        CacheStatus cacheStatus = null;
        try {
            Response<T> response = outcome.get();
            summary = " -> " + response.statusCode() + " ("
                    + response.source().name().toLowerCase(Locale.ROOT) + ")";
            cacheStatus = response.cacheStatus();
            return response;
        } catch (CompletionException | VolleyError e) {
            RuntimeException thrown =
                    e instanceof CompletionException && e.getCause() instanceof VolleyError error ? error : e;
            if (thrown instanceof VolleyError error) {
                cacheStatus = error.networkResponse()
                        .map(NetworkResponse::cacheStatus)
                        .orElse(null);
            }
            throw thrown;
        } finally {
            if (shared.verbose()) {
                terminal.note("* " + request + summary);
                if (cacheStatus != null) {
                    terminal.note("*   Cache-Status: " + cacheStatus);
                    terminal.note("*   " + cacheStatus.explanation());
                }
                request.getMarkers().forEach(marker -> terminal.note("*   " + marker));
            }
        }
    }
}
