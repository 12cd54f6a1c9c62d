package dev.volley.engine.stages;

import dev.volley.Headers;
import dev.volley.engine.caching.Fields;
import dev.volley.engine.caching.HttpDate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what a response says about when the next request may come. */
final class RateHeaders {
    private static final long MAX_MILLIS = Duration.ofDays(1).toMillis();

    /** A reset above this is not a number of seconds from now but one since 1970, as GitHub and others send it. */
    private static final long EPOCH_SECONDS = 1_000_000_000;

    private static final Pattern REMAINING = Pattern.compile("(?i)(?:^|[;,])\\s*+(?:r|remaining)=([0-9]++)");
    private static final Pattern RESET = Pattern.compile("(?i)(?:^|[;,])\\s*+(?:t|reset)=([0-9]++)");

    /** So many more requests may be made within the time. */
    record Quota(long remaining, long millis) {}

    private RateHeaders() {}

    /** RFC 9110 §10.2.3. Returns 0 if there is no usable Retry-After. */
    static long retryAfterMillis(Headers headers, long now) {
        String value = headers.first("retry-after").orElse("");
        long millis = Fields.secondsAsMillis(value);
        if (millis >= 0) {
            return millis;
        }
        long until = HttpDate.parse(value, now);
        return until == HttpDate.INVALID ? 0 : Math.max(0, until - serverTime(headers, now));
    }

    /** Returns the tightest quota from Retry-After, the forms of the IETF's RateLimit drafts, or X-RateLimit-*. */
    static Optional<Quota> quotaOf(int status, Headers headers, long now) {
        List<Quota> quotas = new ArrayList<>();
        if (status == 429 || status == 503) {
            quotas.add(new Quota(0, retryAfterMillis(headers, now)));
        }
        for (String line : headers.all("ratelimit")) {
            // The later drafts list one policy after another, each with its own parameters.
            for (String policy : line.contains(";") ? line.split(",", -1) : new String[] {line}) {
                quotas.add(quota(find(REMAINING, policy), find(RESET, policy), headers, now));
            }
        }
        for (String prefix : List.of("ratelimit-", "x-ratelimit-", "x-rate-limit-")) {
            quotas.add(quota(
                    headers.first(prefix + "remaining").orElse(""),
                    headers.first(prefix + "reset").orElse(""),
                    headers,
                    now));
        }
        return quotas.stream()
                .filter(quota -> quota.remaining() >= 0 && quota.millis() > 0)
                .min(Comparator.comparingLong(Quota::remaining).thenComparingLong(quota -> -quota.millis()))
                .map(quota -> new Quota(quota.remaining(), Math.min(quota.millis(), MAX_MILLIS)));
    }

    private static Quota quota(String remaining, String reset, Headers headers, long now) {
        long number = Fields.number(reset.replaceFirst("\\.[0-9]*$", ""), Long.MAX_VALUE / 10_000);
        long millis = number > 1000 * EPOCH_SECONDS ? number : 1000 * number;
        return new Quota(
                Fields.number(remaining, Integer.MAX_VALUE),
                number > EPOCH_SECONDS ? millis - serverTime(headers, now) : millis);
    }

    private static String find(Pattern parameter, String text) {
        Matcher found = parameter.matcher(text);
        return found.find() ? found.group(1) : "";
    }

    /** A point in time counts from the server's own Date, as the two clocks may differ. */
    private static long serverTime(Headers headers, long now) {
        long date = HttpDate.parse(headers.first("date").orElse(null), now);
        return date == HttpDate.INVALID ? now : date;
    }
}
