package dev.volley.it.providers;

import static dev.volley.it.packaging.Messages.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.volley.BodyParser;
import dev.volley.ConfigurationException;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.cache.disk.DiskBasedCache;
import dev.volley.engine.Volley;
import dev.volley.it.Origin;
import dev.volley.network.basic.BasicNetwork;
import dev.volley.spi.AttemptInterceptorProvider;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.Cache;
import dev.volley.spi.CallInterceptorProvider;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.Network;
import dev.volley.spi.QueueObserverProvider;
import dev.volley.spi.RequestRewriterProvider;
import dev.volley.spi.ResponseDeliveryProvider;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which provider serves a role, and who starts and closes it. */
class ChoiceTest extends BuilderFixture {
    @Test
    void stacksRankInAFixedOrderAndTheReportNamesThemAll() {
        assertEquals(
                List.of(
                        "+httpclient5: highest priority, 400",
                        "okhttp: priority 300 is below that of httpclient5",
                        "jdk: priority 200 is below that of httpclient5",
                        "hurl: priority 100 is below that of httpclient5"),
                report(uncached(), "stack"));
        assertEquals(List.of(), warnings);
    }

    @Test
    void redisOutranksTheDiskOnlyOnceItHasAUrl() {
        Volley.Builder builder = Volley.builder().set("volley.cache.disk.dir", folder.toString());

        assertEquals(
                List.of(
                        "+disk: highest priority, 200",
                        "redis: volley.cache.redis.url is not set",
                        "memory: priority 100 is below that of disk"),
                report(builder, "cache"));
        try (Origin notRedis = new Origin()) {
            builder.set("volley.cache.redis.url", notRedis.url("").replace("http", "redis"));
            assertEquals(
                    "+redis: highest priority, 300", report(builder, "cache").get(0));
        }
    }

    @Test
    void aCacheThatIsAskedForAndCannotServeSaysWhatItLacks() {
        assertMentions(
                refusal(Volley.builder().set("volley.cache", "redis")).getMessage(),
                "it cannot serve",
                "volley.cache.redis.url is not set");
    }

    @Test
    void theCacheNoneTouchesNoDirectory() {
        Path directory = folder.resolve("cache");

        List<String> report = report(uncached().set("volley.cache.disk.dir", directory.toString()), "cache");

        assertEquals("+none: named by volley.cache, from the builder", report.get(0));
        assertFalse(Files.exists(directory));
    }

    @Test
    void aProviderThatStatesNoPriorityOutranksAllOfOurs() throws IOException {
        assertEquals("alpha", answer(stacks(Fakes.Alpha.class)));
    }

    @Test
    void aNameInAnyCaseOutranksPriorityAndOnlyThatProviderIsStartedAndClosed() throws IOException {
        assertEquals("alpha", answer(stacks(Fakes.Top.class, Fakes.Alpha.class).set("volley.stack", " Alpha ")));
        assertEquals(List.of("start alpha", "close alpha"), Fakes.EVENTS);
    }

    @Test
    void anInstanceOutranksANameAndNoProviderOfItsRoleIsStarted() throws IOException {
        Volley.Builder builder =
                stacks(Fakes.Alpha.class).set("volley.stack", "alpha").stack(Fakes.stack("given"));

        assertEquals("given", answer(builder));
        assertMentions(report(builder, "stack").toString(), "given to the builder", "alpha: an instance was given");
        assertEquals(List.of(), Fakes.EVENTS);
    }

    @Test
    void noInstanceIsClosed() throws IOException {
        try (Network network = new BasicNetwork(Fakes.stack("given"));
                Cache cache = new DiskBasedCache(folder, 1 << 20)) {
            Volley.Builder builder = stacks(Fakes.Alpha.class)
                    .network(tellingOfClose(Network.class, network))
                    .cache(tellingOfClose(Cache.class, cache))
                    .delivery(Fakes.delivery(() -> Fakes.EVENTS.add("close delivery")));

            assertEquals("given", answer(builder));
            assertEquals("given", answer(builder));
            assertEquals(List.of(), Fakes.EVENTS);
        }
    }

    @Test
    void aTieAtTheTopFailsWithTheCandidatesAndTheMendWhichWorks() throws IOException {
        Volley.Builder builder = stacks(Fakes.Beta.class, Fakes.Alpha.class);

        assertMentions(
                refusal(builder).getMessage(),
                "alpha (" + Fakes.Alpha.class.getName() + ") and beta (" + Fakes.Beta.class.getName() + ") tie",
                "Name one in volley.stack");
        assertEquals(List.of(), Fakes.EVENTS);
        assertEquals("beta", answer(builder.set("volley.stack", "beta")));
    }

    @Test
    void aTieBelowTheTopDoesNotMatter() throws IOException {
        assertEquals("top", answer(stacks(Fakes.Alpha.class, Fakes.Beta.class, Fakes.Top.class)));
    }

    @Test
    void aTieOfNamesakesIsNotMendedByTheirName() throws IOException {
        Volley.Builder builder = stacks(Fakes.Namesake.class, Fakes.Alpha.class).set("volley.stack", "alpha");

        assertMentions(refusal(builder).getMessage(), Fakes.Namesake.class.getName(), "Remove all but one");
    }

    @ParameterizedTest
    @CsvSource({
        "stack, curl, 'httpclient5, okhttp, jdk, hurl'",
        "stack, none, 'httpclient5, okhttp, jdk, hurl'",
        "cache, tape, 'redis, disk, memory'",
        "network, fancy, basic",
        "delivery, swing, executor"
    })
    void anUnknownNameFailsWithItsSourceTheCandidatesAndTheMend(String role, String name, String candidates) {
        assertMentions(
                refusal(uncached().set("volley." + role, name)).getMessage(),
                "volley." + role + " is \"" + name + "\", from the builder",
                "found: " + candidates,
                "Name another, or add its dependency");
    }

    @Test
    void whatWasStartedIsClosedLastFirstWhenALaterRoleFailsEvenIfOneWillNotClose() throws IOException {
        ConfigurationException error = refusal(stacks(Fakes.Alpha.class)
                .addClassLoader(offering(ResponseDeliveryProvider.class, Fakes.Stubborn.class))
                .addClassLoader(offering(QueueObserverProvider.class, Fakes.Failing.class)));

        assertMentions(error.getMessage(), "The observer provider failing failed to start", "no collector");
        assertEquals("no collector", error.getCause().getMessage());
        assertEquals(List.of("start alpha", "start stubborn", "close stubborn", "close alpha"), Fakes.EVENTS);
        assertMentions(warnings.toString(), "failed to close");
    }

    @Test
    void allRewritersAndObserversApplyTheBuildersFirstAndThenByRank() throws IOException {
        answer(finding(RequestRewriterProvider.class, Fakes.Behind.class, Fakes.Early.class)
                .addClassLoader(offering(QueueObserverProvider.class, Fakes.Watcher.class, Fakes.Auditor.class))
                .addRewriter(Fakes.rewriter("given"))
                .addObserver(Fakes.observer("given"))
                .stack(Fakes.stack("stack")));

        assertEquals(
                List.of("seen by given", "seen by auditor", "seen by watcher", "via given", "via early", "via behind"),
                Fakes.EVENTS);
    }

    @Test
    void allInterceptorsApplyTheBuildersFirstAndThenByRank() throws IOException {
        Volley.Builder builder = finding(AttemptInterceptorProvider.class, Fakes.Signer.class, Fakes.Stamper.class)
                .addClassLoader(offering(CallInterceptorProvider.class, Fakes.Wrapper.class))
                .addAttemptInterceptor(Fakes.attemptInterceptor("given"))
                .addCallInterceptor(Fakes.callInterceptor("given"))
                .stack(Fakes.stack("stack"));

        answer(builder);

        assertEquals(
                List.of("call given", "call wrapper", "attempt given", "attempt stamper", "attempt signer"),
                Fakes.EVENTS);
    }

    @Test
    void aParserIsChosenByFitThenRankThenNameAndNeverByTheOrderOfJars() throws IOException {
        Class<?> role = BodyParserProvider.class;

        assertEquals("ant", parsedBy(finding(role, Fakes.Ant.class, Fakes.Bee.class)));
        assertEquals("ant", parsedBy(finding(role, Fakes.Bee.class, Fakes.Ant.class)));
        assertEquals("specialist", parsedBy(finding(role, Fakes.Ant.class, Fakes.Specialist.class)));
        assertEquals(
                "given",
                parsedBy(finding(role, Fakes.Specialist.class)
                        .addParser(Fakes.parser("given", BodyParser.Fit.MEDIA_TYPE))));
    }

    private Volley.Builder stacks(Class<?>... providers) throws IOException {
        return finding(HttpStackProvider.class, providers);
    }

    private static String parsedBy(Volley.Builder builder) {
        try (RequestQueue queue = builder.stack(Fakes.stack("body")).build()) {
            return queue.send(Request.get(NOWHERE, Fakes.ReadBy.class)).result().parser();
        }
    }

    private static <T> T tellingOfClose(Class<T> role, T real) {
        return role.cast(Proxy.newProxyInstance(role.getClassLoader(), new Class<?>[] {role}, (self, method, args) -> {
            if (method.getName().equals("close")) {
                Fakes.EVENTS.add("close " + role.getSimpleName());
            }
            return method.invoke(real, args);
        }));
    }
}
