package dev.volley.spi;

import dev.volley.internal.Syntax;
import dev.volley.internal.Wildcards;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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

    private static final int MAX_REMEMBERED = 1024;

    /** A server chooses the names of its headers. A longer one is neither searched nor remembered, and is a secret. */
    private static final int MAX_NAME_LENGTH = 256;

    /** These contain one of the words below, but say nothing about the caller. */
    private static final Pattern HARMLESS =
            Pattern.compile("useragent|secfetchuser|idempoten\\w*?(key|token)|author(?!i[sz])|keyword|keyboard|monkey");

    private static final List<String> SECRET = fragments("key|token|secret|auth|passw|pwd|passphrase|passcode|session"
            + "|credential|cookie|jwt|bearer|signature|hmac|ticket|assertion|csrf|xsrf|saml|oidc|dpop|licence|license"
            + "|clientcert|accesscode|sessid|appcheck|wsse|macaroon"
            // These products give a secret a name that does not say so.
            + "|honeycombteam|jfrogartapi|registryconfig|protectionbypass");

    private static final List<String> IDENTITY =
            fragments("user|tenant|account|customer|organisation|organization|orgid|project"
                    + "|workspace|clientid|clientname|appid|applicationid|subscri|principal|identity|email|login|impersonat"
                    + "|onbehalf|namespace|partner|merchant|company|member|consumer|caller|realm|deviceid|siteid|storeid"
                    + "|shopid|teamid|groupid|roleid|seller|profile|hasura|runas|actas|mailbox|consentid|psuid"
                    + "|stripecontext|pathroot|fiwareservice");

    /** These are too short to look for inside other words. */
    private static final Set<String> SECRET_WORDS =
            Set.of("pass", "pat", "pin", "otp", "totp", "mfa", "sid", "sig", "sign", "sso", "cert");

    private static final Set<String> IDENTITY_WORDS = Set.of(
            "org", "uid", "team", "role", "roles", "group", "groups", "sudo", "subject", "actor", "owner", "shop",
            "scope", "scopes", "admin");

    private static final Pattern TRACING = Pattern.compile(
            "b3|x?b3(sampled|flags)|trace(parent|state)|newrelic|sentrytrace|grpctracebin|xcloudtracecontext"
                    + "|xdatadog(parentid|samplingpriority|origin|tags)|ottracersampled|requestcontext"
                    + "|.*(trace|span|request|correlation)id");

    private final List<String> secrets = new ArrayList<>();
    private final List<String> exempt = new ArrayList<>();
    private final Map<String, Kind> known = new ConcurrentHashMap<>();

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
        if (!patterns.stream().allMatch(word -> Syntax.isToken(word) && !word.equals("!"))) {
            throw new IllegalArgumentException(
                    "expected header names with commas between them, such as X-Shop, X-Corp-*, !X-User-Locale");
        }
        return patterns;
    }

    /** Returns what a header of this name carries. */
    public Kind kindOf(String name) {
        Kind kind = known.get(name);
        if (kind == null) {
            kind = classify(name);
            if (known.size() >= MAX_REMEMBERED) {
                // Otherwise a server that invents names would keep those that are in use out for good.
                known.clear();
            }
            if (name.length() <= MAX_NAME_LENGTH) {
                known.put(name, kind);
            }
        }
        return kind;
    }

    /** Returns whether {@link #SETTING} names the header as a secret. */
    public boolean isListed(String name) {
        return matches(secrets, name) && !matches(exempt, name);
    }

    private Kind classify(String name) {
        if (matches(exempt, name)) {
            return Kind.OTHER;
        } else if (name.length() > MAX_NAME_LENGTH || matches(secrets, name)) {
            return Kind.SECRET;
        }
        List<String> words = wordsOf(name);
        String joined = String.join("", words);
        if (TRACING.matcher(joined).matches()) {
            return Kind.TRACING;
        }
        String telling = HARMLESS.matcher(joined).replaceAll("-");
        // Box's header counts only at the start, since those of Dropbox contain its name.
        if (telling.startsWith("boxapi")
                || containsAny(telling, SECRET)
                || !Collections.disjoint(SECRET_WORDS, words)) {
            return Kind.SECRET;
        }
        boolean names = joined.equals("from") || !Collections.disjoint(IDENTITY_WORDS, words);
        return names || containsAny(telling, IDENTITY) ? Kind.IDENTITY : Kind.OTHER;
    }

    /** Returns the runs of letters and digits in lower case. A capital after a small letter or a digit begins a word. */
    private static List<String> wordsOf(String name) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= name.length(); i++) {
            char c = i < name.length() ? name.charAt(i) : '-';
            boolean separator = c > 'z' || !Character.isLetterOrDigit(c);
            if (separator || (i > start && Character.isUpperCase(c) && !Character.isUpperCase(name.charAt(i - 1)))) {
                if (i > start) {
                    words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
                }
                start = separator ? i + 1 : i;
            }
        }
        return words;
    }

    private static List<String> fragments(String alternatives) {
        return List.of(alternatives.split("\\|", -1));
    }

    private static boolean containsAny(String text, List<String> fragments) {
        for (String fragment : fragments) {
            if (text.contains(fragment)) {
                return true;
            }
        }
        return false;
    }

    private static boolean matches(List<String> patterns, String name) {
        if (patterns.isEmpty()) {
            return false;
        }
        String lower = name.toLowerCase(Locale.ROOT);
        return patterns.stream().anyMatch(pattern -> Wildcards.matches(pattern, lower));
    }
}
