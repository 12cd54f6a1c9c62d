package dev.volley.engine.caching;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.MINUTES;

import dev.volley.Headers;
import dev.volley.engine.body.Reply;
import dev.volley.engine.support.Log;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Cache groups (RFC 9875) on top of any store, which needs to know nothing about them. Thread-safe.
 *
 * <p>Nobody keeps a list of a group's members. A group is a resource in the store, and its variants are
 * <em>generations</em>: empty marker entries with random names. A response joins one generation of each of its groups
 * when it is stored, and is valid only while all of those markers exist. To invalidate a group is to remove its
 * resource, which takes one call however many members it has. A marker's name is never used twice, so a store that
 * evicts or loses one causes misses, and never brings an invalidated response back.
 *
 * <p>A response that was in flight during an invalidation must not join a generation that began afterwards. So it joins
 * only one that is known to have begun before its request was sent, or else begins one as of that moment. A shared
 * store refuses that marker if the group has been removed since, as it does for any entry. Each queue begins its own
 * generations, so queues never overwrite each other's markers, and no two clocks are compared.
 */
final class Groups {
    /** Begins the resource and the label of every marker. No URL begins like this. */
    static final String PREFIX = "cache-group:";

    /**
     * The variant of the markers that {@link #noteVariant} and {@link #noteOrigin} write. No response has so short a
     * variant.
     */
    private static final String NOTE = "0";

    private static final int MAX_REMEMBERED = 8192;
    private static final int SLOTS = 4096;
    private static final long RENEW_NOTE_MILLIS = MINUTES.toMillis(1);

    private record Generation(CacheKey key, long sinceNanos) {}

    private final GuardedStore store;
    private final WriteGuards guards;
    private final Clock clock;
    private final Log log;

    /** The generation that this queue last began in each group, least recently used first. It is its own lock. */
    private final Map<String, Generation> begun = new LinkedHashMap<>(16, 0.75f, true);

    /**
     * When this queue last invalidated each group. Groups share slots by hash, and a collision only keeps a response
     * from being stored.
     */
    private final AtomicLongArray invalidatedNanos;

    Groups(GuardedStore store, WriteGuards guards, Clock clock, Log log) {
        this.log = log;
        this.store = store;
        this.guards = guards;
        this.clock = clock;
        long[] never = new long[SLOTS];
        Arrays.fill(never, System.nanoTime() - 1);
        invalidatedNanos = new AtomicLongArray(never);
    }

    static boolean isMarker(CacheEntry entry) {
        return entry.label().equals(PREFIX);
    }

    /** Returns whether no group of a stored response has been invalidated. Without groups, this reads nothing. */
    boolean isValid(Membership member) {
        if (member.isEmpty()) {
            return true;
        } else if (member.generations().isEmpty()) {
            return store.get(originNote(member.origin())) == null;
        }
        for (int i = 0; i < member.groups().size(); i++) {
            if (!exists(member.groups().get(i), member.generations().get(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean exists(String group, CacheKey generation) {
        return !guards.isUnsettled(group) && store.get(generation) != null;
    }

    /**
     * Returns the response as it is to be stored, with a generation for each of its groups. Returns null if one of them
     * may have been invalidated since the request was sent, or the store did not take a marker.
     *
     * @param previous the response that the look-up found, whose generations therefore began before the request was sent
     */
    @Nullable
    StoredResponse join(StoredResponse response, @Nullable StoredResponse previous, long sentNanos) {
        List<String> ids = new ArrayList<>();
        for (String group : response.membership.groups()) {
            CacheKey generation = previous == null ? null : previous.membership.generationIn(group);
            if (generation == null || !exists(group, generation)) {
                generation = rememberedSince(group, sentNanos);
                generation = generation != null && exists(group, generation) ? generation : begin(group, sentNanos);
            }
            if (generation == null) {
                return null;
            }
            ids.add(generation.variant());
        }
        return response.withLabel(Labels.withGenerations(response.entry, ids));
    }

    private @Nullable CacheKey rememberedSince(String group, long sentNanos) {
        synchronized (begun) {
            Generation known = begun.get(group);
            return known != null && sentNanos - known.sinceNanos() >= 0 ? known.key() : null;
        }
    }

    private @Nullable CacheKey begin(String group, long sentNanos) {
        CacheKey key = new CacheKey(
                group, HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()));
        put(key, Reply.NO_BODY, sentNanos);
        // Check after the put. An invalidation that has not been noted yet is still to remove the marker.
        if (wasInvalidatedHere(group, sentNanos) || !exists(group, key)) {
            return null;
        }
        synchronized (begun) {
            begun.put(group, new Generation(key, sentNanos));
            if (begun.size() > MAX_REMEMBERED) {
                begun.remove(begun.keySet().iterator().next());
            }
        }
        return key;
    }

    /** Notes the time of an invalidation, for responses in flight. It must come before the group's removal. */
    void noteInvalidation(String group) {
        invalidatedNanos.accumulateAndGet(
                slot(group), System.nanoTime(), (known, now) -> now - known > 0 ? now : known);
    }

    /** Returns whether any queue has invalidated one of the groups since that time. This may cost round trips. */
    boolean wereInvalidatedSince(Membership member, long sentNanos) {
        return member.groups().stream()
                .anyMatch(group -> wasInvalidatedHere(group, sentNanos)
                        || store.wasRemovedSince(new CacheKey(group, ""), sentNanos));
    }

    private boolean wasInvalidatedHere(String group, long sentNanos) {
        return invalidatedNanos.get(slot(group)) - sentNanos >= 0;
    }

    private static int slot(String group) {
        return group.hashCode() & (SLOTS - 1);
    }

    /**
     * Notes the groups of a response that is stored under a variant. A store cannot list a resource's variants, so this
     * is how a writer with other credentials learns of them.
     */
    void noteVariant(String resource, Membership member, long sentNanos) {
        put(new CacheKey(resource, NOTE), String.join(" ", member.groups()).getBytes(US_ASCII), sentNanos);
    }

    /** Returns the groups of the resource's anonymous response, of the partition's, and of the variant stored last. */
    Set<String> storedFor(String resource, String partition) {
        Set<String> groups = new HashSet<>();
        for (String variant : partition.isEmpty() ? List.of("", NOTE) : List.of("", partition, NOTE)) {
            CacheKey key = new CacheKey(resource, variant);
            CacheEntry entry = store.get(key);
            if (entry == null && !store.isAvailable(key)) {
                log.warn(
                        "A write could not read the cached response of its URL, so any cache groups of that are not invalidated",
                        null);
            } else if (entry != null) {
                groups.addAll(
                        isMarker(entry)
                                ? List.of(new String(entry.body(), US_ASCII).split(" ", -1))
                                : Membership.of(entry).groups());
            }
        }
        return groups;
    }

    /**
     * Notes that a group of the origin has been invalidated. Responses that release 0.1.0 stored have joined no
     * generation, so this invalidates all of them that name a group. The note is renewed, since a store may expire it.
     */
    void noteOrigin(String origin) {
        CacheEntry note = store.get(originNote(origin));
        if (note == null || Math.abs(clock.millis() - note.responseTimeMillis()) > RENEW_NOTE_MILLIS) {
            put(originNote(origin), Reply.NO_BODY, System.nanoTime());
        }
    }

    private static CacheKey originNote(String origin) {
        return new CacheKey(PREFIX + origin, NOTE);
    }

    private void put(CacheKey key, byte[] body, long sentNanos) {
        long now = clock.millis();
        CacheEntry marker = new CacheEntry(PREFIX, "", 200, Headers.of(), body, now, now, Long.MAX_VALUE);
        store.attempt("store the marker of a cache group", cache -> cache.put(key, marker, sentNanos));
    }
}
