package dev.volley.cache.redis;

/**
 * The changes to a resource's hash, each atomic as a Lua script. {@link Layout} names the fields. They are sent
 * whole each time, which costs little beside an entry and needs no care after a restart or a failover.
 */
final class Scripts {
    /** How long a removal is noted. A response that took longer than this to arrive is not stored. */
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

    /** Takes the cache's name and its tick. Unlinking comes first, which lets a full server run the rest. */
    static final String REMOVE = READ_NOTE + """
            local own = tonumber(ARGV[2])
            if by ~= ARGV[1] then before = math.max(before, at) elseif tick then own = math.max(own, tick) end
            redis.call('UNLINK', key)
            redis.call('HSET', key, 'removed-at', math.max(now, at), 'removed-by', ARGV[1],
              'removed-tick', own, 'removed-before', before)
            redis.call('PEXPIRE', key, noteMillis)
            """;

    /** Takes the cache's name and a time to live. A full server, which most needs clearing, refuses a bare SET. */
    static final String ANNOUNCE = """
            redis.call('UNLINK', KEYS[1])
            redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
            """;

    /** Drops the entries, and keeps a note that still guards against an older response. */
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
     * Takes the cache's name, when the request was sent as a tick and by the server's clock, the variant, the
     * time to live (0 to delete) and the entry. Fields have no expiry of their own before Redis 7.4, so each
     * put looks at a few others and prunes them, which outpaces the one that it adds.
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

    private Scripts() {}
}
