package dev.volley.cache.redis;

import static redis.clients.jedis.Protocol.Command.ASKING;
import static redis.clients.jedis.Protocol.Command.CLUSTER;
import static redis.clients.jedis.Protocol.Command.PING;

import dev.volley.cache.redis.RedisUrl.Address;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.CommandArguments;
import redis.clients.jedis.exceptions.JedisAskDataException;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisRedirectionException;

/**
 * Sends each command to the server that owns its slot. A standalone server is the owner of all slots, so the
 * URL need not say which kind it names. An instance serves until its first failure.
 */
final class Servers implements AutoCloseable {
    private static final int SLOTS = 16_384;
    private static final int MAX_REDIRECTS = 5;

    private final RedisUrl url;
    private final int timeoutMillis;
    private final Map<Address, Node> nodes = new ConcurrentHashMap<>();
    private final AtomicReferenceArray<Node> owners = new AtomicReferenceArray<>(SLOTS);
    private volatile boolean closed;

    Servers(RedisUrl url, int timeoutMillis) {
        this.url = url;
        this.timeoutMillis = timeoutMillis;
    }

    /**
     * Learns the owners from the first server that answers, and checks that each of them answers too.
     *
     * @param seenBefore members of the cluster, which outlive the servers that the URL names
     */
    void discover(Set<Address> seenBefore) throws IOException {
        Set<Address> candidates = new LinkedHashSet<>(url.seeds());
        candidates.addAll(seenBefore);
        IOException first = null;
        for (Address candidate : candidates) {
            try {
                for (Node primary : primaries(node(candidate))) {
                    Replies.checked(ask(primary, Command.arguments(PING)));
                }
                return;
            } catch (IOException e) {
                first = first == null ? e : first;
            }
        }
        throw first == null ? new IOException("no server is named") : first;
    }

    /** Returns the servers that hold keys now. */
    Set<Node> primaries() throws IOException {
        return primaries(owners.get(0));
    }

    private Set<Node> primaries(Node asked) throws IOException {
        Object reply = ask(asked, Command.arguments(CLUSTER, "SLOTS"));
        if (reply instanceof JedisDataException error) {
            // Falling back from one standalone server to another would split the cache, and lose removals.
            if (!url.seeds().equals(List.of(asked.address()))) {
                throw new IOException(
                        "several servers must form a cluster, but CLUSTER SLOTS is answered " + Replies.code(error));
            }
            own(0, SLOTS - 1, asked);
            return Set.of(asked);
        }
        Set<Node> primaries = new LinkedHashSet<>();
        for (Object item : Replies.list(reply)) {
            List<?> range = Replies.list(item);
            for (int i = 2; i < range.size(); i++) {
                List<?> member = Replies.list(range.get(i));
                String host = member.get(0) == null ? "" : Replies.text(member.get(0));
                Node node = member(asked, host, (int) Replies.number(member.get(1)));
                if (i == 2) {
                    own((int) Replies.number(range.get(0)), (int) Replies.number(range.get(1)), node);
                    primaries.add(node);
                }
            }
        }
        for (int slot = 0; slot < SLOTS; slot++) {
            if (owners.get(slot) == null) {
                throw new IOException("the cluster does not serve all slots");
            }
        }
        return primaries;
    }

    private void own(int firstSlot, int lastSlot, Node owner) {
        for (int slot = firstSlot; slot <= lastSlot; slot++) {
            owners.set(slot, owner);
        }
    }

    /** A server leaves the host out to mean the one by which it was reached. */
    private Node member(Node informant, String host, int port) {
        return node(new Address(host.isEmpty() ? informant.address().host() : host, port));
    }

    private Node node(Address address) {
        Node node = nodes.computeIfAbsent(address, same -> new Node(url, address));
        if (closed) {
            node.close();
        }
        return node;
    }

    Set<Address> addresses() {
        return Set.copyOf(nodes.keySet());
    }

    @Nullable
    Object ask(Node node, CommandArguments command) throws IOException {
        return node.send(List.of(command), timeoutMillis).get(0);
    }

    @Nullable
    Object run(Command command) throws IOException {
        Node owner = owners.get(command.slot());
        return followed(command, owner, ask(owner, command.arguments()));
    }

    /** Runs the commands in one pipeline for each server, and returns the replies in the commands' order. */
    List<Object> run(List<Command> commands, int minTimeoutMillis) throws IOException {
        Map<Node, List<Integer>> shares = new HashMap<>();
        for (int i = 0; i < commands.size(); i++) {
            shares.computeIfAbsent(owners.get(commands.get(i).slot()), owner -> new ArrayList<>())
                    .add(i);
        }
        List<Object> replies = Arrays.asList(new Object[commands.size()]);
        for (Map.Entry<Node, List<Integer>> share : shares.entrySet()) {
            Node owner = share.getKey();
            List<Integer> indexes = share.getValue();
            List<Object> answered = owner.send(
                    indexes.stream().map(i -> commands.get(i).arguments()).toList(),
                    Math.max(timeoutMillis, minTimeoutMillis));
            for (int i = 0; i < indexes.size(); i++) {
                replies.set(indexes.get(i), followed(commands.get(indexes.get(i)), owner, answered.get(i)));
            }
        }
        return replies;
    }

    private @Nullable Object followed(Command command, Node asked, @Nullable Object first) throws IOException {
        Object reply = first;
        for (int hop = 0; hop < MAX_REDIRECTS && reply instanceof JedisRedirectionException redirect; hop++) {
            Node target = member(
                    asked,
                    redirect.getTargetNode().getHost(),
                    redirect.getTargetNode().getPort());
            if (redirect instanceof JedisAskDataException) {
                reply = target.send(List.of(Command.arguments(ASKING), command.arguments()), timeoutMillis)
                        .get(1);
            } else {
                owners.set(command.slot(), target);
                reply = ask(target, command.arguments());
            }
        }
        return reply;
    }

    @Override
    public void close() {
        closed = true;
        nodes.values().forEach(Node::close);
    }
}
