package dev.volley.engine.caching;

import dev.volley.Headers;
import dev.volley.internal.Sha256;
import dev.volley.internal.Syntax;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Which requests a stored response suits (RFC 9111 §4.1). A selector holds a hash of each field that Vary names, so
 * that no request header is stored.
 */
final class Vary {
    private static final int HASH_DIGITS = 32;
    private static final String LANGUAGE = "accept-language";
    /** Their members are case-insensitive and rank by weight alone. */
    private static final Set<String> WEIGHTED = Set.of(LANGUAGE, "accept-encoding", "accept-charset");

    private static final Pattern FULL_WEIGHT = Pattern.compile(";q=1(\\.0{0,3})?$");

    private Vary() {}

    /** Returns the names in lower case and in order. */
    static List<String> names(Headers response) {
        List<String> members = Fields.members(response, "vary");
        return members.isEmpty()
                ? members
                : members.stream().map(Fields::lowerCase).distinct().sorted().toList();
    }

    /** Returns whether any request can match: not after {@code *} or a malformed name. */
    static boolean canMatch(List<String> names) {
        for (String name : names) {
            if (name.equals("*") || !Syntax.isToken(name)) {
                return false;
            }
        }
        return true;
    }

    static String selector(List<String> names, Headers request) {
        if (names.isEmpty()) {
            return "";
        }
        StringJoiner selector = new StringJoiner(" ");
        for (String name : names) {
            selector.add(hash(name, request));
        }
        return selector.toString();
    }

    static boolean matches(StoredResponse stored, Headers request) {
        List<String> names = stored.vary;
        if (selector(names, request).equals(stored.entry.selector())) {
            return true;
        }
        String[] hashes = stored.entry.selector().split(" ", -1);
        if (hashes.length != names.size() || !names.contains(LANGUAGE)) {
            return false;
        }
        for (int i = 0; i < hashes.length; i++) {
            String name = names.get(i);
            if (!(name.equals(LANGUAGE) ? isFirstChoice(stored, request) : hashes[i].equals(hash(name, request)))) {
                return false;
            }
        }
        return true;
    }

    /** The origin could do no better than the one language that the request ranks above all others. */
    private static boolean isFirstChoice(StoredResponse stored, Headers request) {
        List<String> unweighted = weighted(LANGUAGE, request).stream()
                .filter(language -> language.indexOf(';') < 0)
                .toList();
        return unweighted.size() == 1
                && unweighted.get(0).equalsIgnoreCase(Fields.single(stored.entry.headers(), "content-language"));
    }

    private static String hash(String name, Headers request) {
        if (!request.contains(name)) {
            return "-";
        }
        List<String> members = WEIGHTED.contains(name) ? weighted(name, request) : Fields.members(request, name);
        return Sha256.hex(String.join(",", members)).substring(0, HASH_DIGITS);
    }

    private static List<String> weighted(String name, Headers request) {
        return Fields.members(request, name).stream()
                .map(member -> Fields.lowerCase(member).replace(" ", "").replace("\t", ""))
                .map(member -> FULL_WEIGHT.matcher(member).replaceFirst(""))
                .sorted()
                .toList();
    }
}
