package dev.volley.engine.stages;

import dev.volley.Headers;
import dev.volley.internal.Sha256;
import dev.volley.spi.CredentialHeaders;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Knows who is asking, and so which part of the cache a request may see. */
final class Credentials {
    private final CredentialHeaders rules;

    Credentials(CredentialHeaders rules) {
        this.rules = rules;
    }

    boolean isSecret(String name) {
        return rules.kindOf(name) == CredentialHeaders.Kind.SECRET;
    }

    Headers secretsAmong(Headers headers) {
        return headers.size() == 0 ? headers : headers.filter((name, value) -> isSecret(name));
    }

    Headers tracingAmong(Headers headers) {
        return headers.filter((name, value) -> rules.kindOf(name) == CredentialHeaders.Kind.TRACING);
    }

    boolean areTracing(Headers headers) {
        return tracingAmong(headers).size() == headers.size();
    }

    boolean anyPersonal(Headers headers) {
        return headers.filter((name, value) -> rules.kindOf(name).isPersonal()).size() > 0;
    }

    /** Returns the part of the cache that the hop may see, which is nothing for the anonymous one. */
    String partition(Hop hop) {
        String own = hop.policy().partitioned() ? hash(hop) : "";
        if (hop.identities().isEmpty() || hop.identities().stream().allMatch(String::isEmpty)) {
            return own;
        }
        return Sha256.hex(own
                + hop.identities().stream()
                        .map(identity -> '\n' + Sha256.hex(identity))
                        .collect(Collectors.joining()));
    }

    /** Returns a hash of all that the hop identifies itself with, or nothing for an anonymous one. */
    String hash(Hop hop) {
        Headers headers = hop.request().headers();
        String identity = hop.policy().identity().get();
        List<String> lines = null;
        for (int i = 0; i < headers.size(); i++) {
            String name = headers.name(i);
            if (rules.kindOf(name).isPersonal() || hop.refreshed().contains(name)) {
                lines = lines == null ? new ArrayList<>() : lines;
                lines.add(name.toLowerCase(Locale.ROOT) + ':' + headers.value(i));
            }
        }
        if (lines == null) {
            return identity;
        }
        // By name alone: a server may read only the first of two lines, so their order is part of who is asking.
        lines.sort(Comparator.comparing(line -> line.substring(0, line.indexOf(':'))));
        return Sha256.hex(identity + '\n' + String.join("\n", lines));
    }
}
