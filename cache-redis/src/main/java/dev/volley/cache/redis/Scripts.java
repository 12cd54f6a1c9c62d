package dev.volley.cache.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lettuce.core.ScriptOutputType;

/**
 * The steps that must be atomic, as Lua scripts on one key. {@link Layout} names the fields. They are sent whole each
 * time, which costs little beside an entry and needs no care after a restart or a failover. All are safe to run twice.
 */
final class Scripts {
    /** How long the tombstone of a removal is kept. A response that took longer than this to arrive is not stored. */
    static final long NOTE_MILLIS = 300_000;

    private static final String READ_NOTE = "local noteMillis = " + NOTE_MILLIS + "\n" + """
            local key = KEYS[1]
            local kind = redis.call('TYPE', key).ok
            if kind ~= 'hash' and kind ~= 'none' then redis.call('UNLINK', key) end
            local time = redis.call('TIME')
            local now = time[1] * 1000000 + time[2]
            local note = redis.call('HMGET', key, 'removed-at', 'removed-by', 'removed-tick', 'removed-before')
            local at, by, tick, before = tonumber(note[1]) or 0, note[2], tonumber(note[3]), tonumber(note[4]) or 0
            """;

    /**
     * Replaces a resource with a tombstone. Its arguments are the cache's name and tick. It unlinks first, because a
     * full server lets a script continue once it has made a write.
     */
    static final String REMOVE = READ_NOTE + """
            local own = tonumber(ARGV[2])
            if by ~= ARGV[1] then before = math.max(before, at) elseif tick then own = math.max(own, tick) end
            redis.call('UNLINK', key)
            redis.call('HSET', key, 'removed-at', math.max(now, at), 'removed-by', ARGV[1],
              'removed-tick', own, 'removed-before', before)
            redis.call('PEXPIRE', key, noteMillis)
            """;

    /**
     * Writes the tombstone of a clear. Its arguments are the cache's name and a time to live. It unlinks first, because
     * a full server refuses a bare SET.
     */
    static final String ANNOUNCE = """
            redis.call('UNLINK', KEYS[1])
            redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
            """;

    /** Deletes the entries of a resource, but keeps a tombstone that may still have to reject an older response. */
    static final String CLEAR = READ_NOTE + """
            redis.call('UNLINK', key)
            local left = math.floor((at - now) / 1000) + noteMillis
            if by and tick and left > 0 then
              redis.call('HSET', key, 'removed-at', at, 'removed-by', by, 'removed-tick', tick,
                'removed-before', before)
              redis.call('PEXPIRE', key, left)
            end
            """;

    /**
     * Stores an entry unless a tombstone rejects it. Its arguments are the cache's name, the time of sending as a tick
     * and by the server's clock, the variant, the time to live (0 to delete) and the entry. Hash fields cannot expire
     * before Redis 7.4, so each put also checks several other variants and deletes the expired ones, which removes them
     * faster than puts add them.
     */
    static final String PUT = READ_NOTE + """
            local sent, variant, ttl = tonumber(ARGV[3]), ARGV[4], tonumber(ARGV[5])
            if ttl == 0 then return redis.call('HDEL', key, 'e:' .. variant, 'x:' .. variant) end
            if sent <= before or sent <= now - noteMillis * 1000 then return 0 end
            if by == ARGV[1] and tick then
              if tonumber(ARGV[2]) <= tick then return 0 end
            elseif sent <= at then return 0 end
            local millis = math.floor(now / 1000)
            redis.call('HSET', key, 'e:' .. variant, ARGV[6], 'x:' .. variant, millis + ttl)
            if redis.call('PTTL', key) < ttl then redis.call('PEXPIRE', key, ttl) end
            if redis.call('HLEN', key) > 8 then
              local cursor = string.match(redis.call('HGET', key, 'cursor') or '', '^%d+$') or '0'
              if #cursor > 18 then cursor = '0' end
              local page = redis.call('HSCAN', key, cursor, 'MATCH', 'x:*', 'COUNT', 16)
              redis.call('HSET', key, 'cursor', page[1])
              for i = 1, #page[2], 2 do
                if (tonumber(page[2][i + 1]) or 0) <= millis then
                  redis.call('HDEL', key, page[2][i], 'e:' .. string.sub(page[2][i], 3))
                end
              end
            end
            return 1
            """;

    /** Gives the clock of the key's server, and the time of the latest removal, both in microseconds. */
    static final String CLOCK = """
            local time = redis.call('TIME')
            local at = redis.pcall('HGET', KEYS[1], 'removed-at')
            return {time[1] * 1000000 + time[2], type(at) == 'string' and tonumber(at) or 0}
            """;

    /**
     * Returns the time to live of the tombstone of another cache's clear, or a negative number if there is none. Its
     * argument is the cache's name.
     */
    static final String CLEARED = """
            local by = redis.pcall('GET', KEYS[1])
            if type(by) ~= 'string' or by == ARGV[1] then return -1 end
            return redis.call('PTTL', KEYS[1])
            """;

    /** Acquires a free lease, and returns the name of its holder. Its arguments are a holder's name and the term. */
    static final String LEASE = """
            local holder = redis.call('GET', KEYS[1])
            if holder then return holder end
            redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
            return ARGV[1]
            """;

    /** Releases a lease, unless it has passed to another holder. Its argument is the holder's name. */
    static final String RELEASE = """
            if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('UNLINK', KEYS[1]) end
            """;

    private Scripts() {}

    /** Returns the command that runs a script. Byte arrays are passed as they are, and anything else as its text. */
    static <T> Command<T> eval(String script, ScriptOutputType output, byte[] key, Object... arguments) {
        byte[][] values = new byte[arguments.length][];
        for (int i = 0; i < values.length; i++) {
            values[i] = arguments[i] instanceof byte[] raw
                    ? raw
                    : arguments[i].toString().getBytes(UTF_8);
        }
        return redis -> redis.eval(script, output, new byte[][] {key}, values);
    }
}
