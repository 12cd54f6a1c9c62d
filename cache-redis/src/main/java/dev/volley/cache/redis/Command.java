package dev.volley.cache.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import redis.clients.jedis.CommandArguments;
import redis.clients.jedis.commands.ProtocolCommand;
import redis.clients.jedis.util.JedisClusterCRC16;

/** A command, and the cluster slot whose server must run it. All are safe to send twice. */
record Command(int slot, CommandArguments arguments) {
    static Command at(byte[] key, ProtocolCommand name, Object... arguments) {
        return new Command(JedisClusterCRC16.getSlot(key), arguments(name, arguments));
    }

    /** Byte arrays are sent as they are, and anything else as its text. */
    static CommandArguments arguments(ProtocolCommand name, Object... arguments) {
        CommandArguments all = new CommandArguments(name);
        for (Object argument : arguments) {
            all.add(argument instanceof byte[] raw ? raw : argument.toString().getBytes(UTF_8));
        }
        return all;
    }
}
