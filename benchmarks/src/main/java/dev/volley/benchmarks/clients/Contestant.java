package dev.volley.benchmarks.clients;

import java.util.ArrayList;
import java.util.List;

/** Who is measured. Opening one loads no class of another, so each runs on a class path of its own. */
public enum Contestant {
    /** With the stack of the highest priority, httpclient5. */
    VOLLEY,
    VOLLEY_OKHTTP,
    VOLLEY_JDK,
    VOLLEY_HURL,
    /** adapter-jdk on stack-jdk. */
    VOLLEY_AS_JDK,
    /** adapter-jdk on stack-httpclient5. */
    VOLLEY_AS_JDK_ON_APACHE,
    VOLLEY_UNDER_FEIGN,
    VOLLEY_UNDER_SPRING,
    /** As {@link #VOLLEY}, from the jars of another build. It counts as a peer. */
    BASELINE,
    APACHE,
    /** Apache's client without redirects, retries, decompression or a cache. */
    APACHE_MINIMAL,
    OKHTTP,
    METHANOL,
    JDK,
    HURL,
    VERTX,
    JETTY,
    /** On Apache's client, by feign-hc5. */
    FEIGN,
    /** RestClient on Apache's client. */
    SPRING;

    /** Returns whether this is Volley, on any stack. */
    public boolean isOurs() {
        return name().startsWith("VOLLEY");
    }

    /** Returns whom an adapter stands in for. Any other contestant returns itself. */
    public Contestant host() {
        return switch (this) {
            case VOLLEY_AS_JDK, VOLLEY_AS_JDK_ON_APACHE -> JDK;
            case VOLLEY_UNDER_FEIGN -> FEIGN;
            case VOLLEY_UNDER_SPRING -> SPRING;
            default -> this;
        };
    }

    /** Returns whether it runs only in the rows about adapters. */
    public boolean isOnlyForAdapters() {
        return host() != this || this == FEIGN || this == SPRING;
    }

    /** Returns the bare client that this one is, or is built on. */
    public Contestant base() {
        return switch (this) {
            case VOLLEY, BASELINE, APACHE, APACHE_MINIMAL, VOLLEY_AS_JDK_ON_APACHE, VOLLEY_UNDER_FEIGN, FEIGN -> APACHE;
            case VOLLEY_UNDER_SPRING, SPRING -> APACHE;
            case VOLLEY_OKHTTP, OKHTTP -> OKHTTP;
            case VOLLEY_JDK, VOLLEY_AS_JDK, METHANOL, JDK -> JDK;
            case VOLLEY_HURL, HURL -> HURL;
            case VERTX, JETTY -> this;
        };
    }

    /** Returns a new client, which the caller closes. */
    public Client open(Setup setup) {
        return switch (this) {
            case VOLLEY, BASELINE, VOLLEY_OKHTTP, VOLLEY_JDK, VOLLEY_HURL -> new VolleyClient(setup);
            case APACHE -> setup.async() ? new ApacheAsyncPeer(setup) : ApachePeer.standard(setup);
            case APACHE_MINIMAL -> ApachePeer.minimal(setup);
            case OKHTTP -> new OkHttpPeer(setup);
            case METHANOL -> MethanolPeer.open(setup);
            case JDK -> JdkPeer.bare(setup);
            case HURL -> new HurlPeer();
            case VERTX -> new VertxPeer(setup);
            case JETTY -> new JettyPeer(setup);
            case VOLLEY_AS_JDK, VOLLEY_AS_JDK_ON_APACHE -> JdkAdapter.open(setup);
            case VOLLEY_UNDER_FEIGN -> FeignHost.Adapted.open(setup);
            case FEIGN -> FeignHost.Bare.open(setup);
            case VOLLEY_UNDER_SPRING -> SpringHost.Adapted.open(setup);
            case SPRING -> SpringHost.Bare.open(setup);
        };
    }

    /** Returns the artifacts that it needs and no others. Volley finds just one stack among them. A * stands for any text. */
    public List<String> artifacts(Storage storage) {
        List<String> names = new ArrayList<>();
        if (base() == APACHE) {
            names.addAll(List.of("httpclient5", "httpcore5", "httpcore5-h2", "slf4j-api", "slf4j-nop"));
        } else if (base() == OKHTTP) {
            names.addAll(List.of("okhttp-jvm", "okio-jvm", "kotlin-stdlib"));
        }
        names.addAll(
                switch (this) {
                    case VOLLEY, BASELINE -> List.of("stack-httpclient5");
                    case VOLLEY_OKHTTP -> List.of("stack-okhttp");
                    case VOLLEY_JDK -> List.of("stack-jdk");
                    case VOLLEY_HURL -> List.of("stack-hurl");
                    case APACHE -> storage == Storage.NONE ? List.of() : List.of("httpclient5-cache");
                    case VOLLEY_AS_JDK -> List.of("adapter-jdk", "stack-jdk");
                    case VOLLEY_AS_JDK_ON_APACHE -> List.of("adapter-jdk", "stack-httpclient5");
                    case VOLLEY_UNDER_FEIGN -> List.of("feign-core", "adapter-feign", "stack-httpclient5");
                    case FEIGN -> List.of("feign-core", "feign-hc5");
                    case VOLLEY_UNDER_SPRING ->
                        List.of("spring-*", "micrometer-*", "commons-logging", "adapter-spring", "stack-httpclient5");
                    case SPRING -> List.of("spring-*", "micrometer-*", "commons-logging");
                    case METHANOL -> List.of("methanol");
                    case VERTX -> List.of("vertx-*", "netty-*", "jackson-core");
                    case JETTY -> List.of("jetty-*", "slf4j-api", "slf4j-nop");
                    case APACHE_MINIMAL, OKHTTP, JDK, HURL -> List.of();
                });
        if (isOurs() || this == BASELINE) {
            names.addAll(List.of("volley-*", "network-basic", "delivery-executor"));
            names.addAll(
                    switch (storage) {
                        case NONE -> List.of();
                        case MEMORY -> List.of("cache-memory", "caffeine");
                        case DISK -> List.of("cache-disk");
                    });
        }
        return names;
    }
}
