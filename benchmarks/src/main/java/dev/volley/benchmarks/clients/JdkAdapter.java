package dev.volley.benchmarks.clients;

import dev.volley.adapter.jdk.VolleyHttpClient;

/** The calls of {@link JdkPeer}, on a queue. */
final class JdkAdapter extends JdkPeer {
    private final VolleyClient volley;

    private JdkAdapter(VolleyClient volley) {
        super(VolleyHttpClient.of(volley.queue()));
        this.volley = volley;
    }

    static Client open(Setup setup) {
        return new JdkAdapter(new VolleyClient(setup));
    }

    @Override
    public void close() {
        volley.close();
    }
}
