package dev.volley.cache.redis;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;

/** Where connections come from: a Lettuce client that was made from the settings, or the application's own. */
interface Client {
    /** Opens a new connection, which may block. Lettuce's failures pass through unchecked. */
    Connection connect() throws IOException;

    /** Makes a cluster's client read anew which primary holds which slots. */
    default CompletableFuture<?> refreshTopology(Connection inUse) {
        return CompletableFuture.completedFuture(null);
    }

    /** Returns whether a new connection would reach another server than the last one did. It may block. */
    default boolean hasMoved() {
        return false;
    }

    /** Frees what this object made. */
    default void close() {}
}
