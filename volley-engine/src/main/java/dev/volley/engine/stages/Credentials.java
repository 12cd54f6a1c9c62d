package dev.volley.engine.stages;

import dev.volley.Headers;
import dev.volley.internal.Sha256;
import dev.volley.spi.CredentialHeaders;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Works out from a request's credentials which partition of the cache it may use. */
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

    /** Returns the name of the hop's cache partition, which is empty for an anonymous request. */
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

    /** Returns a hash of the hop's credentials and client certificate, or empty text if it has neither. */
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
        // Sort by name only. A server may read just the first of two lines with one name, so their order matters.
        lines.sort(Comparator.comparing(line -> line.substring(0, line.indexOf(':'))));
        return Sha256.hex(identity + '\n' + String.join("\n", lines));
    }
}
