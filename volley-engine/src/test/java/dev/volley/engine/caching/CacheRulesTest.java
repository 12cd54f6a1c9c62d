package dev.volley.engine.caching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.Headers;
import dev.volley.spi.CacheEntry;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheRulesTest {
    private static CacheRules rules(String mode) {
        return mode.equals("shared") ? Stored.SHARED : Stored.PRIVATE;
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        private; 200; Cache-Control: max-age=60|Expires: @5; 60
        private; 200; Cache-Control: max-age=60, s-maxage=5; 60
        shared;  200; Cache-Control: max-age=60, s-maxage=5; 5
        private; 200; Expires: @30; 30
        private; 200; Expires: @130|Date: @100; 30
        private; 200; Expires: @30|Date: @-10; 30
        private; 200; Expires: @30|Date: nonsense; 30
        private; 200; Expires: 0|Last-Modified: @-1000; 0
        private; 200; Expires: @30|Expires: @40; 0
        private; 200; Cache-Control: max-age=60|Age: 20; 40
        private; 200; Cache-Control: max-age=60|Age: 20, 50|Age: 55; 40
        private; 200; Cache-Control: max-age=60|Age: -20; 60
        private; 200; Cache-Control: max-age=60|Age: 20|Date: @-45; 15
        private; 200; Last-Modified: @-1000; 100
        private; 404; Last-Modified: @-1000; 100
        private; 200; Last-Modified: @-99999999; 86400
        private; 200; Last-Modified: @1000; 0
        private; 403; Last-Modified: @-1000; 0
        private; 599; Last-Modified: @-1000|Cache-Control: public; 100
        private; 500; Cache-Control: max-age=60; 60
        """)
    void worksOutHowLongAResponseStaysFresh(String mode, int status, String headers, long seconds) {
        assertEquals(
                seconds * 1000, Stored.response(rules(mode), status, headers).freshUntil() - Stored.NOW);
    }

    @Test
    void theTimeThatAResponseTookCountsAsAgeAndTheFractionOfASecondDoesNot() {
        Headers headers = Stored.headers("Date: @0|Cache-Control: max-age=60");
        CacheEntry slow = new CacheEntry("", "", 200, headers, new byte[0], Stored.NOW - 2000, Stored.NOW, 1);
        CacheEntry late = new CacheEntry("", "", 200, headers, new byte[0], Stored.NOW + 900, Stored.NOW + 900, 1);
        assertEquals(2000, new StoredResponse(Stored.PRIVATE, slow, List.of()).age(Stored.NOW));
        assertEquals(0, new StoredResponse(Stored.PRIVATE, late, List.of()).age(Stored.NOW + 900));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        private; ; max-age=60; 59; USE
        private; ; max-age=60; 60; FETCH
        private; ; max-age=60; -5; USE
        private; ; max-age=60; -9999; FETCH
        private; ; max-age=60, no-cache; 1; FETCH
        private; no-cache; max-age=60, immutable; 1; FETCH
        private; max-age=0; max-age=60; 0; FETCH
        private; max-age=0; max-age=60, immutable; 1; USE
        private; max-age=0; max-age=60, immutable; 61; FETCH
        private; max-age=10; max-age=60; 9; USE
        private; max-age=10; max-age=60; 11; FETCH
        private; min-fresh=30; max-age=60; 30; USE
        private; min-fresh=30; max-age=60; 31; FETCH
        private; max-stale=10; max-age=60; 70; USE
        private; max-stale=10; max-age=60; 71; FETCH
        private; max-stale; max-age=60; 99999; USE
        private; max-stale; max-age=60, must-revalidate; 61; FETCH
        private; max-stale; max-age=60, proxy-revalidate; 61; USE
        shared;  max-stale; max-age=60, proxy-revalidate; 61; FETCH
        shared;  max-stale; s-maxage=60; 61; FETCH
        private; ; max-age=60, stale-while-revalidate=30; 89; USE_AND_REFRESH
        private; ; max-age=60, stale-while-revalidate=30, stale-if-error=99; 90; FETCH
        private; ; max-age=60, stale-while-revalidate=30, must-revalidate; 61; FETCH
        private; max-age=99; max-age=60, stale-while-revalidate=30; 61; FETCH
        private; only-if-cached; max-age=60, stale-while-revalidate=30; 61; USE
        private; only-if-cached; max-age=60; 61; UNAVAILABLE
        """)
    void judgesAStoredResponse(String mode, String asked, String given, long age, CacheRules.Verdict verdict) {
        StoredResponse stored = Stored.response(rules(mode), 200, "Cache-Control: " + given);
        assertEquals(verdict, rules(mode).judge(asking(asked), stored, Stored.NOW + age * 1000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        0;  ; max-age=60; 61; false
        0;  ; max-age=60, stale-if-error=30; 89; true
        0;  ; max-age=60, stale-if-error=30; 90; false
        0;  ; max-age=60, stale-while-revalidate=10, stale-if-error=30; 80; true
        0;  stale-if-error=30; max-age=60; 89; true
        0;  no-cache; max-age=60, stale-if-error=30; 61; false
        30; ; max-age=60; 89; true
        30; ; max-age=60, stale-if-error=5; 70; false
        30; ; max-age=60, must-revalidate; 61; false
        30; ; no-cache; 1; false
        """)
    void decidesWhatMayStandInForAFailure(long setting, String asked, String given, long age, boolean expected) {
        CacheRules rules = new CacheRules(false, setting * 1000, Lifetimes.NONE, true);
        StoredResponse stored = Stored.response(rules, 200, "Cache-Control: " + given);
        assertEquals(expected, rules.mayUseOnError(asking(asked), stored, Stored.NOW + age * 1000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        private; ; 200; ETag: "a"; true
        private; ; 302; ETag: "a"; false
        private; ; 302; Expires: @9; true
        private; ; 599; Cache-Control: max-age=9; true
        private; ; 429; Cache-Control: max-age=9; false
        private; ; 412; Cache-Control: max-age=9; false
        private; ; 200; Cache-Control: max-age=9, no-store; false
        private; ; 200; Cache-Control: max-age=9, no-store, must-understand; true
        private; ; 599; Cache-Control: max-age=9, must-understand; false
        private; ; 200; Cache-Control: max-age=9|Vary: a|Vary: *; false
        private; ; 200; Cache-Control: max-age=9, private; true
        shared;  ; 200; Cache-Control: max-age=9, private; false
        private; Authorization: x; 200; Cache-Control: max-age=9; true
        shared;  Authorization: x; 200; Cache-Control: max-age=9; false
        shared;  Authorization: x; 200; Cache-Control: s-maxage=9; true
        """)
    void decidesWhatMayBeStored(String mode, String request, int status, String lines, boolean expected) {
        Headers headers = Stored.headers(lines);
        assertEquals(
                expected,
                rules(mode).whyNotStore(Stored.headers(request), status, headers, CacheControl.of(headers)) == null);
    }

    @Test
    void theLongestMatchingPrefixForcesALifetimeWhereNoneIsStated() {
        Lifetimes lifetimes = Lifetimes.parse("http://a.test=1m, HTTP://A.test:80/x=2m, http://a.test/xy=3m");
        CacheRules rules = new CacheRules(false, 0, lifetimes, true);
        assertEquals(120_000, Stored.response(rules, 200, "Last-Modified: @-10").lifetime);
        assertEquals(5_000, Stored.response(rules, 200, "Cache-Control: max-age=5").lifetime);
        assertEquals(0, Stored.response(rules, 404, "").lifetime);
        assertEquals(CacheControl.ABSENT, lifetimes.of("http://a.test.example/"));
        assertThrows(IllegalArgumentException.class, () -> Lifetimes.parse("http://a.test"));
    }

    private static CacheControl asking(String directives) {
        return CacheControl.of(directives == null ? Headers.of() : Headers.of("Cache-Control", directives));
    }
}
