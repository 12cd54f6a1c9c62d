package dev.volley.engine.caching;

import dev.volley.internal.Sha256;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cache groups of one entry. {@link Groups} explains the terms.
 *
 * @param groups the resource that stands for each group in the store
 * @param generations the key of the generation that the entry has joined in each group, in the same order. It is empty
 *     for an entry that has yet to be stored, or that release 0.1.0 stored.
 */
record Membership(String origin, List<String> groups, List<CacheKey> generations) {
    private static final Membership NONE = new Membership("", List.of(), List.of());

    static Membership of(CacheEntry entry) {
        List<String> names = GroupFields.parse(entry.headers(), GroupFields.GROUPS);
        if (names.isEmpty()) {
            return NONE;
        }
        String origin = Labels.originOf(entry);
        List<String> groups = resourcesOf(origin, names);
        List<String> ids = Labels.generationsOf(entry);
        return new Membership(
                origin,
                groups,
                IntStream.range(0, ids.size() == groups.size() ? ids.size() : 0)
                        .mapToObj(i -> new CacheKey(groups.get(i), ids.get(i)))
                        .toList());
    }

    /** The names come from a server, so only their hashes are kept. Groups of different origins differ (§2.1). */
    static List<String> resourcesOf(String origin, List<String> names) {
        return names.stream()
                .map(name -> Groups.PREFIX + Sha256.hex(origin + ' ' + name))
                .toList();
    }

    @Nullable
    CacheKey generationIn(String group) {
        int index = generations.isEmpty() ? -1 : groups.indexOf(group);
        return index < 0 ? null : generations.get(index);
    }

    boolean isEmpty() {
        return groups.isEmpty();
    }

    boolean exceedsLimit() {
        return groups.size() > GroupFields.MAX_GROUPS;
    }
}
