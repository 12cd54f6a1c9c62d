package dev.volley.engine.stages;

import dev.volley.Headers;
import dev.volley.engine.settings.Keys;
import dev.volley.internal.Sha256;
import dev.volley.spi.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/** Knows which headers say who is asking. */
final class Credentials {
    private final Set<String> names = new HashSet<>(List.of("authorization", "cookie", "x-api-key"));
    private final boolean partitioned;
    private final Supplier<String> identity;

    Credentials(Settings settings, Supplier<String> identity) {
        names.addAll(settings.find(Keys.CREDENTIAL_HEADERS).orElse(List.of()));
        partitioned = settings.get(Keys.PARTITION);
        this.identity = identity;
    }

    /** Returns the names in lower case. */
    Set<String> names() {
        return names;
    }

    boolean isCredential(String name) {
        return names.contains(name.toLowerCase(Locale.ROOT));
    }

    Headers among(Headers headers) {
        return headers.size() == 0 ? headers : headers.filter((name, value) -> isCredential(name));
    }

    /** Returns the part of the cache that the hop may see. */
    String partition(Hop hop) {
        return partitioned ? hash(hop) : "";
    }

    /** Returns a hash of all that the hop identifies itself with, or nothing for an anonymous one. */
    String hash(Hop hop) {
        Headers headers = hop.request().headers();
        List<String> lines = null;
        for (int i = 0; i < headers.size(); i++) {
            String name = headers.name(i);
            if (isCredential(name) || hop.refreshed().contains(name)) {
                lines = lines == null ? new ArrayList<>() : lines;
                lines.add(name.toLowerCase(Locale.ROOT) + ':' + headers.value(i));
            }
        }
        if (lines == null) {
            return identity.get();
        }
        // By name alone: a server may read only the first of two lines, so their order is part of who is asking.
        lines.sort(Comparator.comparing(line -> line.substring(0, line.indexOf(':'))));
        return Sha256.hex(identity.get() + '\n' + String.join("\n", lines));
    }
}
