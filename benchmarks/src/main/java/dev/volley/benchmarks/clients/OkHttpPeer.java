package dev.volley.benchmarks.clients;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import okhttp3.Cache;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** OkHttp, whose cache is always on the disk. */
final class OkHttpPeer implements Client {
    private final @Nullable Cache cache;
    private final OkHttpClient client;

    OkHttpPeer(Setup setup) {
        cache = setup.storage() == Storage.DISK ? new Cache(setup.folder().toFile(), Setup.CACHE_BYTES) : null;
        client = new OkHttpClient.Builder()
                .connectionPool(new ConnectionPool(setup.connections(), 5, TimeUnit.MINUTES))
                .cache(cache)
                .build();
        client.dispatcher().setMaxRequests(setup.connections());
        client.dispatcher().setMaxRequestsPerHost(setup.connections());
    }

    @Override
    public void get(String url) throws IOException {
        read(call(url).execute());
    }

    @Override
    public void stream(String url) throws IOException {
        try (Response response = call(url).execute()) {
            Answers.drain(response.code(), response.body().byteStream());
        }
    }

    @Override
    public void submit(String url, Consumer<@Nullable Throwable> done) {
        call(url).enqueue(new Callback() {
            @Override
            public void onResponse(Call call, Response response) {
                try {
                    read(response);
                } catch (IOException | RuntimeException e) {
                    done.accept(e);
                    return;
                }
                done.accept(null);
            }

            @Override
            public void onFailure(Call call, IOException failure) {
                done.accept(failure);
            }
        });
    }

    private Call call(String url) {
        return client.newCall(new Request.Builder().url(url).build());
    }

    private static void read(Response response) throws IOException {
        try (response) {
            Answers.require(response.code(), response.body().bytes());
        }
    }

    @Override
    public void flush() throws IOException {
        if (cache != null) {
            cache.flush();
        }
    }

    @Override
    public void close() throws IOException {
        client.dispatcher().executorService().shutdown();
        client.connectionPool().evictAll();
        if (cache != null) {
            cache.close();
        }
    }
}
