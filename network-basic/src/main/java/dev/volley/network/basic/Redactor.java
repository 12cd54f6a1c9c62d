package dev.volley.network.basic;

import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes a request's secrets out of a client's exceptions, which quote URLs, headers and what a server echoes. */
final class Redactor {
    private static final Pattern QUERY = Pattern.compile("\\?[^\\s\"]+");
    private static final Pattern USER_INFO = Pattern.compile("(?<=://)[^\\s/@]+@");
    private static final Pattern SEPARATORS = Pattern.compile("[&=;:,\\s]+");
    private static final Set<String> HARMLESS = Set.of(
            "accept", "accept-encoding", "accept-language", "cache-control", "content-type", "origin", "user-agent");

    /** Shorter text would match ordinary words and numbers. */
    private static final int SHORTEST_SECRET = 6;

    private static final int DEEPEST_CAUSE = 16;

    private final List<String> secrets = new ArrayList<>();

    Redactor(NetworkRequest request) {
        String target = request.url().target();
        int query = target.indexOf('?');
        if (query >= 0) {
            add(target.substring(query + 1));
        }
        request.url().userInfo().ifPresent(this::add);
        request.headers().forEach((name, value) -> {
            if (!HARMLESS.contains(name.toLowerCase(Locale.ROOT))) {
                add(value);
            }
        });
        secrets.removeIf(secret -> secret.length() < SHORTEST_SECRET);
        secrets.sort(Comparator.comparingInt(String::length).reversed());
    }

    private void add(String text) {
        secrets.add(text);
        SEPARATORS.splitAsStream(text).forEach(secrets::add);
    }

    String clean(String text) {
        String shown = USER_INFO.matcher(QUERY.matcher(text).replaceAll("?***")).replaceAll("");
        for (String secret : secrets) {
            shown = shown.replace(secret, "***");
        }
        return shown;
    }

    /** Returns the exception itself if it shows no secret, and otherwise a stand-in with the same stack trace. */
    Throwable clean(Throwable fault) {
        return clean(fault, 0);
    }

    @SuppressWarnings("ReferenceEquality") // Identity tells whether a part had to be replaced.
    private Throwable clean(Throwable fault, int depth) {
        Throwable cause = fault.getCause();
        Throwable cleanCause = cause == null || depth >= DEEPEST_CAUSE ? null : clean(cause, depth + 1);
        String text = fault.toString();
        String cleanText = clean(text);
        boolean intact = cleanCause == cause && cleanText.equals(text);
        for (Throwable suppressed : fault.getSuppressed()) {
            intact = intact && depth < DEEPEST_CAUSE && clean(suppressed, depth + DEEPEST_CAUSE / 2) == suppressed;
        }
        if (intact) {
            return fault;
        }
        Redacted standIn = new Redacted(cleanText, cleanCause);
        standIn.setStackTrace(fault.getStackTrace());
        return standIn;
    }

    private static final class Redacted extends IOException {
        private static final long serialVersionUID = 1;

        Redacted(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }
}
