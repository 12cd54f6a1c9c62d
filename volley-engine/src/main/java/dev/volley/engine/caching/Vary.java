package dev.volley.engine.caching;

import dev.volley.Headers;
import dev.volley.internal.Sha256;
import dev.volley.internal.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Matches requests against the Vary field of a stored response (RFC 9111 §4.1). An entry's selector holds a hash of
 * each request field that Vary names, so that no request header is stored.
 */
final class Vary {
    private static final int HASH_DIGITS = 32;
    private static final String LANGUAGE = "accept-language";
    /**
     * Fields whose members are case-insensitive and are ranked by their weights, so that their order does not matter.
     */
    private static final Set<String> WEIGHTED = Set.of(LANGUAGE, "accept-encoding", "accept-charset");

    private static final Pattern FULL_WEIGHT = Pattern.compile(";q=1(\\.0{0,3})?$");

    private Vary() {}

    /** Returns the names in lower case and in order. */
    static List<String> names(Headers response) {
        return Fields.names(response, "vary");
    }

    /** Returns whether any request can match these Vary names, which none can if one is {@code *} or malformed. */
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
        Map<String, List<String>> fields = byName(request);
        for (String name : names) {
            selector.add(hash(name, fields));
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
        Map<String, List<String>> fields = byName(request);
        for (int i = 0; i < hashes.length; i++) {
            String name = names.get(i);
            if (!(name.equals(LANGUAGE) ? isFirstChoice(stored, request) : hashes[i].equals(hash(name, fields)))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns whether the stored response is in the one language that the request prefers to all others. The origin
     * would then choose the same response.
     */
    private static boolean isFirstChoice(StoredResponse stored, Headers request) {
        List<String> unweighted = weighted(Fields.members(request, LANGUAGE)).stream()
                .filter(language -> language.indexOf(';') < 0)
                .toList();
        return unweighted.size() == 1
                && unweighted.get(0).equalsIgnoreCase(Fields.single(stored.entry.headers(), "content-language"));
    }

    /** Returns the members of each field, by its name in lower case. */
    private static Map<String, List<String>> byName(Headers request) {
        Map<String, List<String>> fields = new HashMap<>();
        request.forEach((name, value) ->
                Fields.split(value, fields.computeIfAbsent(Fields.lowerCase(name), first -> new ArrayList<>())));
        return fields;
    }

    private static String hash(String name, Map<String, List<String>> fields) {
        List<String> members = fields.get(name);
        if (members == null) {
            return "-";
        }
        return Sha256.hex(String.join(",", WEIGHTED.contains(name) ? weighted(members) : members))
                .substring(0, HASH_DIGITS);
    }

    private static List<String> weighted(List<String> members) {
        return members.stream()
                .map(member -> Fields.lowerCase(member).replace(" ", "").replace("\t", ""))
                .map(member -> FULL_WEIGHT.matcher(member).replaceFirst(""))
                .sorted()
                .toList();
    }
}
