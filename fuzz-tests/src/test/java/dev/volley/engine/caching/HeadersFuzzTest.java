package dev.volley.engine.caching;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.volley.Headers;
import dev.volley.MediaType;
import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.engine.body.Reply;
import dev.volley.engine.stages.CredentialChecks;
import dev.volley.engine.stages.RateHeaderChecks;
import dev.volley.fuzz.Fuzzing;
import dev.volley.network.basic.ResponseHeadChecks;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CredentialHeaders;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is header lines, which serve as those of a response and of the request for it. */
class HeadersFuzzTest {
    private static final long NOW = Instant.parse("2024-03-10T12:00:00Z").toEpochMilli();
    private static final long YEAR_10000 =
            Instant.parse("+10000-01-01T00:00:00Z").toEpochMilli();
    private static final Url URL = Url.parse("http://a.test/");
    private static final CredentialHeaders CREDENTIALS = CredentialHeaders.of(Settings.defaults());
    private static final byte[] BODY = "0123456789".getBytes(ISO_8859_1);

    static Stream<byte[]> seeds() {
        return Fuzzing.utf8(
                "cache-control:max-age=60, s-maxage=\"9\", no-cache=\"a,b\", private=c, stale-if-error=5\nage:7",
                "cache-control:public,immutable,max-stale,min-fresh=1,stale-while-revalidate=99999999999\npragma:no-cache",
                "cache-control:no-store, must-understand, must-revalidate, proxy-revalidate, only-if-cached",
                "date:Sun, 10 Mar 2024 11:00:00 GMT\nexpires:Monday, 11-Mar-24 23:59:60 GMT",
                "last-modified:Sun Mar  3 08:49:37 2024\nif-modified-since:Sun Mar 10 08:49:37 2024",
                "content-type:Text/Plain; a=\"b;\\\"\"; charset='utf-16'\ncontent-length:10\ncontent-encoding:x-gzip, br",
                "vary:Accept-Language, x\naccept-language:de, en;q=0.5, fr;q=1.0\ncontent-language:de",
                "etag:W/\"a-gzip\"\nif-none-match:\"b\", \"a-gzip\"\nconnection:etag\ntransfer-encoding:chunked",
                "range:bytes=2-5\nif-range:\"a\"\netag:\"a\"",
                "range:bytes=-3",
                "retry-after:120\nratelimit:\"a\";r=5;t=30, \"b\";r=0;t=1",
                "retry-after:Sun, 10 Mar 2024 12:00:30 GMT\nx-ratelimit-remaining:3\nx-ratelimit-reset:1710072060.5",
                "cache-groups:\"a\", \"b\\\"c\";p=1\ncache-group-invalidation:\"a\"",
                "cache-groups:(a \"b\";c);d=?1, :YQ==:, %\"%c3%a9\", @1, -1.5, \"#e\"\nreason:Fine # 0123456789abcdef",
                "ratelimit:limit=9, remaining=2, reset=5\nratelimit-remaining:1\nratelimit-reset:1710072060000",
                "set-cookie:a=b; Secure\ncache-control:max-age=1",
                "set-cookie:a=\"b c\"; Max-Age=60; Path=/; Domain=a.test\nset-cookie:d=\u00f6; Version=1, e=f; Port=\"80\"",
                "set-cookie:a=b; Expires=Sun, 10 Mar 2999 11:00:00 GMT; HttpOnly\nset-cookie2:c=d; Version=1",
                "www-authenticate:Bearer realm=\"a, b\", scope = c, error=\"x\"\nwww-authenticate:Basic REALM=d",
                "set-cookie:a={{\"=}}; Max-Age=9",
                "set-cookie:a=b{{; }}",
                "www-authenticate:{{realm =\"}}",
                "www-authenticate:scope{{ }}",
                "cache-groups:{{\"a\";b,}}\"c\"",
                "cache-groups:({{a;b }}",
                "cache-control:{{\"a\\\",}}",
                "content-type:a/b{{;a=\"}}",
                "x-{{idempoten}}:a",
                "ratelimit:{{;r= }}");
    }

    @MethodSource("seeds")
    @FuzzTest
    void anyHeadersHaveAMeaning(byte[] input) throws Throwable {
        Fuzzing.check(input, bytes -> {
            Headers headers = headersOf(bytes);
            headers.forEach((name, value) -> {
                assertNotNull(CREDENTIALS.kindOf(name));
                checkDate(value);
                checkMediaType(value);
            });
            checkCaching(headers, new CacheRules(false, 0, Lifetimes.NONE, true));
            checkCaching(headers, new CacheRules(true, 1000, Lifetimes.NONE, true));
            checkGroups(headers);
            checkRange(headers);
            RateHeaderChecks.check(headers, NOW);
            CredentialChecks.check(headers);
            ResponseHeadChecks.check(headers);
            Fuzzing.valueOr(ParseError.class, new NetworkResponse(200, headers, BODY)::text);
        });
    }

    private static Headers headersOf(byte[] bytes) {
        List<String> pairs = new ArrayList<>();
        for (String line : new String(bytes, ISO_8859_1).split("\n", -1)) {
            int colon = line.indexOf(':');
            if (colon > 0) {
                pairs.add(line.substring(0, colon));
                pairs.add(line.substring(colon + 1));
            }
        }
        return Headers.of(pairs.toArray(String[]::new));
    }

    private static void checkDate(String text) {
        long millis = HttpDate.parse(text, NOW);
        // A leap second at the end of 9999 leads into a year that the format cannot hold.
        if (millis != HttpDate.INVALID && millis < YEAR_10000) {
            assertEquals(millis, HttpDate.parse(HttpDate.format(millis), NOW));
        }
    }

    private static void checkMediaType(String text) {
        MediaType.parse(text).ifPresent(type -> {
            String written = type.type() + "/" + type.subtype()
                    + type.charset().map(charset -> "; charset=" + charset).orElse("");
            MediaType again = MediaType.parse(written).orElseThrow();
            assertEquals(type.toString(), again.toString());
            assertEquals(type.charset(), again.charset());
        });
    }

    private static void checkCaching(Headers headers, CacheRules rules) {
        String selector = Vary.selector(Vary.names(headers), headers);
        CacheEntry entry = new CacheEntry(URL.encoded(), selector, 200, headers, BODY, NOW, NOW, 1);
        StoredResponse stored = new StoredResponse(rules, entry, List.of());
        assertTrue(stored.lifetime >= 0 && stored.age(NOW) >= 0 && rules.usefulFor(stored) >= 0);
        assertTrue(Vary.matches(stored, headers));
        if (rules.judge(CacheControl.ofRequest(headers), stored, NOW) == CacheRules.Verdict.USE) {
            assertFalse(stored.control.noCache);
        }

        // What is stored allows no more than what arrived, and a 304 that repeats it agrees with it.
        Headers kept = StoredHeaders.reusable(headers, stored.control, true, NOW);
        assertEquals(stored.control.noStore, CacheControl.of(kept).noStore);
        assertEquals(stored.vary, Vary.names(StoredHeaders.updated(kept, headers)));
        assertFalse(Validators.contradict(headers, headers));
        assertTrue(headers.all("set-cookie").containsAll(CookieMemory.replayable(headers)));
    }

    private static void checkGroups(Headers headers) {
        for (String field : List.of(GroupFields.GROUPS, GroupFields.INVALIDATION)) {
            List<String> names = GroupFields.parse(headers, field);
            assertTrue(names.size() <= GroupFields.MAX_GROUPS + 1);
            assertEquals(names, GroupFields.parse(Headers.of(field, String.join(", ", names)), field));
        }

        // The label holds the generations beside a reason phrase, which the server chooses.
        String reason = headers.first("reason").orElse("OK");
        CacheEntry entry = new CacheEntry(Labels.of(URL, 200, reason), "", 200, headers, BODY, NOW, NOW, 1);
        List<String> ids = Collections.nCopies(Membership.of(entry).groups().size(), "0123456789abcdef");
        CacheEntry joined = new CacheEntry(Labels.withGenerations(entry, ids), "", 200, headers, BODY, NOW, NOW, 1);
        assertEquals(List.of(), Labels.generationsOf(entry));
        assertEquals(ids.size(), Membership.of(joined).generations().size());
        assertEquals(reason, Labels.reasonOf(joined));
        assertEquals(URL.toString(), Labels.urlOf(joined));
    }

    private static void checkRange(Headers headers) {
        Headers asked = headers.filter((name, value) -> name.matches("range|if-[a-z-]+"));
        Fuzzing.valueOr(
                        IllegalArgumentException.class,
                        () -> new NetworkRequest(Method.GET, URL, asked, null, Duration.ofSeconds(1)))
                .ifPresent(request -> {
                    CacheEntry entry = new CacheEntry(URL.encoded(), "", 200, headers, BODY, NOW, NOW, 1);
                    checkPart(CachedReplies.of(request, entry, headers, Response.Source.CACHE));
                });
    }

    private static void checkPart(Reply reply) {
        byte[] expected = reply.status() == 200 ? BODY : new byte[0];
        if (reply.status() == 206) {
            String[] range =
                    reply.headers().first("content-range").orElseThrow().split("[ /-]", -1);
            expected = Arrays.copyOfRange(BODY, Integer.parseInt(range[1]), Integer.parseInt(range[2]) + 1);
        }
        assertArrayEquals(expected, reply.body());
    }
}
