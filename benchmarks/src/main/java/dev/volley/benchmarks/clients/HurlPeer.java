package dev.volley.benchmarks.clients;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;

/** Bare HttpURLConnection. Its pool is the JVM's, which {@code http.maxConnections} widens for every contestant. */
final class HurlPeer implements Client {
    private static final int TIMEOUT_MILLIS = (int) Setup.TIMEOUT.toMillis();

    @Override
    public void get(String url) throws IOException {
        HttpURLConnection connection = open(url);
        try (InputStream body = connection.getInputStream()) {
            Answers.require(connection.getResponseCode(), body.readAllBytes());
        }
    }

    @Override
    public void stream(String url) throws IOException {
        HttpURLConnection connection = open(url);
        Answers.drain(connection.getResponseCode(), connection.getInputStream());
    }

    private static HttpURLConnection open(String url) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(url).toURL().openConnection();
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        return connection;
    }
}
