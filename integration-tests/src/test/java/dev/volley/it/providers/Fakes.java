package dev.volley.it.providers;

import dev.volley.BodyParser;
import dev.volley.Headers;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.AttemptInterceptorProvider;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.CallInterceptor;
import dev.volley.spi.CallInterceptorProvider;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.Provider;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.QueueObserverProvider;
import dev.volley.spi.RequestRewriter;
import dev.volley.spi.RequestRewriterProvider;
import dev.volley.spi.ResponseDelivery;
import dev.volley.spi.ResponseDeliveryProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import dev.volley.testkit.ScriptedReply;
import dev.volley.testkit.ScriptedStack;
import java.lang.reflect.Type;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;

/** Providers as strangers would write them. Each is named after its class, and tells what happens to it. */
public final class Fakes {
    static final List<String> EVENTS = new CopyOnWriteArrayList<>();

    /** What the parsers return. */
    record ReadBy(String parser) {}

    private Fakes() {}

    /** A stack that answers with its own name. */
    static HttpStack stack(String name) {
        return new HttpStack() {
            @Override
            public Exchange newExchange(NetworkRequest request) {
                request.headers().all("Via").forEach(via -> EVENTS.add("via " + via));
                return new ScriptedStack().enqueue(ScriptedReply.of(200, name)).newExchange(request);
            }

            @Override
            public void close() {
                EVENTS.add("close " + name);
            }
        };
    }

    /** A delivery on the posting thread. */
    static ResponseDelivery delivery(Runnable onClose) {
        return new ResponseDelivery() {
            @Override
            public void post(Runnable task) {
                task.run();
            }

            @Override
            public void close() {
                onClose.run();
            }
        };
    }

    /** A parser that reads any body as its own name. */
    static BodyParser parser(String name, BodyParser.Fit fit) {
        return new BodyParser() {
            @Override
            public Fit reads(Type type, MediaType mediaType) {
                return fit;
            }

            @Override
            public Object read(Type type, NetworkResponse response) {
                return new ReadBy(name);
            }
        };
    }

    static RequestRewriter rewriter(String name) {
        return request -> request.withHeaders(request.headers().plus("Via", name));
    }

    static CallInterceptor callInterceptor(String name) {
        return (request, chain) -> {
            EVENTS.add("call " + name);
            return chain.proceed(request);
        };
    }

    static AttemptInterceptor attemptInterceptor(String name) {
        return request -> {
            EVENTS.add("attempt " + name);
            return Headers.of();
        };
    }

    static QueueObserver observer(String name) {
        return request -> {
            EVENTS.add("seen by " + name);
            return null;
        };
    }

    /** It states no priority. */
    public abstract static class Named implements Provider {
        @Override
        public String name() {
            return getClass().getSimpleName().toLowerCase(Locale.ROOT);
        }
    }

    public static class Alpha extends Named implements HttpStackProvider {
        @Override
        public HttpStack create(Settings settings, ConnectionOptions options) {
            EVENTS.add("start " + name());
            return stack(name());
        }
    }

    public static class Beta extends Alpha {}

    public static class Namesake extends Alpha {
        @Override
        public String name() {
            return "alpha";
        }
    }

    public static class Top extends Alpha {
        @Override
        public int priority() {
            return 2000;
        }
    }

    public static class Unbuildable extends Alpha {
        public Unbuildable() {
            throw new IllegalStateException("no licence file");
        }
    }

    public static class Nameless extends Alpha {
        @Override
        public String name() {
            return null;
        }
    }

    public static class Tunable extends Alpha {
        static final Setting<Integer> LEVEL =
                Setting.integer("volley.stack.tunable.fine-level", 0).withDefault("3");
        static final Setting<LocalDate> SINCE =
                Setting.of("volley.stack.tunable.since", LocalDate::parse).asSecret();
        static final Setting<String> LABEL = Setting.of("volley.stack.tunable.label", text -> text);

        @Override
        public List<Setting<?>> settings() {
            return List.of(LEVEL, SINCE, LABEL);
        }

        @Override
        public HttpStack create(Settings settings, ConnectionOptions options) {
            return stack(settings.find(LABEL).orElse("level") + " " + settings.get(LEVEL));
        }
    }

    public static class Wrapper extends Named implements CallInterceptorProvider {
        @Override
        public CallInterceptor create(Settings settings) {
            return callInterceptor(name());
        }
    }

    public static class Signer extends Named implements AttemptInterceptorProvider {
        @Override
        public AttemptInterceptor create(Settings settings) {
            return attemptInterceptor(name());
        }
    }

    public static class Stamper extends Signer {
        @Override
        public int priority() {
            return 2000;
        }
    }

    public static class Stubborn extends Named implements ResponseDeliveryProvider {
        @Override
        public ResponseDelivery create(Settings settings) {
            EVENTS.add("start stubborn");
            return delivery(() -> {
                EVENTS.add("close stubborn");
                throw new IllegalStateException("it will not close");
            });
        }
    }

    public static class Failing extends Named implements QueueObserverProvider {
        @Override
        public QueueObserver create(Settings settings) {
            throw new IllegalStateException("no collector");
        }
    }

    public static class Ant extends Named implements BodyParserProvider {
        @Override
        public BodyParser create(Settings settings) {
            return parser(name(), BodyParser.Fit.MEDIA_TYPE);
        }
    }

    public static class Bee extends Ant {}

    public static class Specialist extends Named implements BodyParserProvider {
        @Override
        public int priority() {
            return 1;
        }

        @Override
        public BodyParser create(Settings settings) {
            return parser(name(), BodyParser.Fit.EXACT);
        }
    }

    public static class Early extends Named implements RequestRewriterProvider {
        @Override
        public RequestRewriter create(Settings settings) {
            return rewriter(name());
        }
    }

    public static class Behind extends Early {
        @Override
        public int priority() {
            return 1;
        }
    }

    public static class Watcher extends Named implements QueueObserverProvider {
        @Override
        public QueueObserver create(Settings settings) {
            return observer(name());
        }
    }

    public static class Auditor extends Watcher {}
}
