package dev.volley.it;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import java.util.concurrent.CompletableFuture;

/** The three ways to run a request, each giving its outcome as a future. */
public enum Way {
    SEND,
    SUBMIT,
    ADD;

    public <T> CompletableFuture<Response<T>> start(RequestQueue queue, Request<T> request) {
        return switch (this) {
            case SEND -> CompletableFuture.supplyAsync(() -> queue.send(request), task -> new Thread(task).start());
            case SUBMIT -> queue.submit(request);
            case ADD -> {
                CompletableFuture<Response<T>> told = new CompletableFuture<>();
                queue.add(request.setResponseListener(told::complete).setErrorListener(told::completeExceptionally));
                yield told;
            }
        };
    }
}
