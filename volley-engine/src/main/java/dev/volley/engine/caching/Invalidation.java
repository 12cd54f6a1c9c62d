package dev.volley.engine.caching;

import dev.volley.Headers;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/**
 * What one write invalidates: resources (RFC 9111 §4.4), the groups of the responses that are stored for them
 * (RFC 9875 §2.2.1), and the groups that its response names (§3). Thread-safe.
 */
public final class Invalidation {
    private final ResponseCache cache;
    private final String origin;
    private final String partition;
    private final Set<String> resources = ConcurrentHashMap.newKeySet();
    private final Set<String> groups = ConcurrentHashMap.newKeySet();

    /** {@code partition} is the part of the cache that the writer's own reads see. */
    public Invalidation(ResponseCache cache, String origin, String partition) {
        this.cache = cache;
        this.origin = origin;
        this.partition = partition;
    }

    /** Adds the groups that the write's response names in Cache-Group-Invalidation. */
    public void addGroupsOf(Headers response) {
        List<String> names = GroupFields.parse(response, GroupFields.INVALIDATION);
        if (names.size() > GroupFields.MAX_GROUPS) {
            cache.log.warn(
                    origin + " named more than " + GroupFields.MAX_GROUPS
                            + " groups in Cache-Group-Invalidation. The further ones are not invalidated",
                    null);
            names = names.subList(0, GroupFields.MAX_GROUPS);
        }
        groups.addAll(Membership.resourcesOf(origin, names));
    }

    /**
     * Invalidates these resources and their groups, and repeats the invalidations of earlier calls. This queue sees the
     * effect at once, except for the groups that the executor has yet to read from the stored responses.
     */
    public void apply(Collection<String> changed, Executor executor) {
        resources.addAll(changed);
        invalidate(List.copyOf(groups), executor);
        for (String resource : resources) {
            cache.invalidate(
                    resource,
                    removal -> executor.execute(() -> {
                        invalidate(
                                cache.groups.storedFor(resource, partition).stream()
                                        .filter(groups::add)
                                        .toList(),
                                Runnable::run);
                        removal.run();
                    }));
        }
    }

    private void invalidate(List<String> some, Executor executor) {
        for (String group : some) {
            cache.groups.noteInvalidation(group);
            cache.invalidate(group, executor);
        }
        if (!some.isEmpty()) {
            executor.execute(() -> cache.groups.noteOrigin(origin));
        }
    }
}
