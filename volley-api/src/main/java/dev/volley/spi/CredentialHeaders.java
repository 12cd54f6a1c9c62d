package dev.volley.spi;

import dev.volley.internal.Syntax;
import dev.volley.internal.Wildcards;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells from a request header's name whether it carries a secret or an identity. Thread-safe.
 *
 * <p>Both kinds give a request its own part of the cache, and a secret never follows a redirect to another origin. A
 * name counts by the words in it, in any case and with or without separators, so {@code PRIVATE-TOKEN}, {@code apikey}
 * and {@code X-Tenant-Id} need no configuration. A wrong guess costs cache hits, whereas a missed header would give one
 * user's answer to another, so the lists lean towards guarding.
 */
public final class CredentialHeaders {
    /** What a header says about who is asking. */
    public enum Kind {
        /** It proves who is asking. */
        SECRET,
        /** It names who is asking, or on whose behalf. */
        IDENTITY,
        /** It names this one request, as a trace id does. */
        TRACING,
        OTHER;

        /** Returns whether the response to a request with such a header may be that caller's alone. */
        public boolean isPersonal() {
            return this == SECRET || this == IDENTITY;
        }
    }

    /** Further secrets, by names in which {@code *} stands for any text. A name after {@code !} is exempt. */
    public static final Setting<List<String>> SETTING =
            Setting.of("volley.credential-headers", CredentialHeaders::patterns);

    /** A server chooses the names of its headers. A longer one is neither searched nor remembered, and is a secret. */
    private static final int MAX_NAME_LENGTH = 256;

    private record Known(String name, Kind kind) {}

    private final List<String> secrets = new ArrayList<>();
    private final List<String> exempt = new ArrayList<>();

    /** The latest name for each hash slot. Threads need no lock, because a record's fields are final. */
    private final @Nullable Known[] recent = new Known[256];

    private CredentialHeaders(List<String> patterns) {
        for (String pattern : patterns) {
            boolean negated = pattern.startsWith("!");
            (negated ? exempt : secrets).add(pattern.substring(negated ? 1 : 0).toLowerCase(Locale.ROOT));
        }
    }

    /** Returns the rules with the names that {@link #SETTING} adds and exempts. */
    public static CredentialHeaders of(Settings settings) {
        return new CredentialHeaders(settings.find(SETTING).orElse(List.of()));
    }

    private static List<String> patterns(String text) {
        List<String> patterns = Stream.of(text.split("[,;\\s]+"))
                .filter(word -> !word.isEmpty())
                .toList();
        if (!patterns.stream().allMatch(CredentialHeaders::isPattern)) {
            throw new IllegalArgumentException(
                    "expected header names with commas between them, such as X-Shop, X-Corp-*, !X-User-Locale."
                            + " They take no quotes, and no wildcard but *");
        }
        return patterns;
    }

    /**
     * HTTP allows quotes and the signs of regular expressions, variables and comments in a name. Someone who writes them
     * here means no such name, and the header that they do mean would go unguarded.
     */
    private static boolean isPattern(String word) {
        return Syntax.isToken(word) && !word.matches("!|!?['`^$%#].*|.*(\\||\\.[*+]).*|.*['`$]");
    }

    /** Returns what a header of this name carries. */
    public Kind kindOf(String name) {
        if (name.length() > MAX_NAME_LENGTH) {
            return matches(exempt, name) ? Kind.OTHER : Kind.SECRET;
        }
        int slot = Math.floorMod(name.hashCode(), recent.length);
        Known known = recent[slot];
        if (known == null || !known.name().equals(name)) {
            known = new Known(name, classify(name));
            recent[slot] = known;
        }
        return known.kind();
    }

    /** Returns whether {@link #SETTING} names the header as a secret. */
    public boolean isListed(String name) {
        return matches(secrets, name) && !matches(exempt, name);
    }

    private Kind classify(String name) {
        if (matches(exempt, name)) {
            return Kind.OTHER;
        }
        return matches(secrets, name) ? Kind.SECRET : HeaderWords.kindOf(name);
    }

    private static boolean matches(List<String> patterns, String name) {
        if (patterns.isEmpty()) {
            return false;
        }
        String lower = name.toLowerCase(Locale.ROOT);
        return patterns.stream().anyMatch(pattern -> Wildcards.matches(pattern, lower));
    }
}
