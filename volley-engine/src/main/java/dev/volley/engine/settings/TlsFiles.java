package dev.volley.engine.settings;

import dev.volley.ConfigurationException;
import dev.volley.engine.support.Log;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Reloads the TLS files that the settings name when they change. Thread-safe.
 *
 * <p>It has no thread of its own. A caller reads the files again if the last check was a second ago or more. The files
 * are compared by content, so a swapped symbolic link is noticed, and so is a copy that keeps the modification time. If
 * the new files cannot be used together, because one is half-written or a new key does not have its certificate yet,
 * the previous ones stay in use.
 */
final class TlsFiles {
    private static final long LOOK_INTERVAL_NANOS = 1_000_000_000;
    private static final int MAX_BYTES = 16 << 20;

    private record Loaded(@Nullable SSLContext context, String identity, int revision) {}

    private final Settings settings;
    private final LongSupplier nanoClock;
    private final Map<Setting<Path>, Path> paths = new HashMap<>();
    private final ReentrantLock looking = new ReentrantLock();
    private volatile Loaded loaded = new Loaded(null, "", 0);
    private volatile long lookedAt;

    // Guarded by the lock.
    private Map<Setting<Path>, ByteBuffer> inForce = Map.of();
    private Map<Setting<Path>, ByteBuffer> seen = Map.of();
    private String complaint = "";

    /** Throws {@link ConfigurationException} if the files cannot be used. */
    TlsFiles(Settings settings, LongSupplier nanoClock) {
        this.settings = settings;
        this.nanoClock = nanoClock;
        Stream.of(ConnectionKeys.TRUST_STORE, ConnectionKeys.KEY_STORE, ConnectionKeys.CERTIFICATE, ConnectionKeys.KEY)
                .forEach(key -> settings.find(key).ifPresent(path -> paths.put(key, path)));
        lookedAt = nanoClock.getAsLong();
        look();
    }

    /** Returns the context, or null if no file is named. It is a new one after each change, with no old sessions. */
    @Nullable
    SSLContext context() {
        return current().context();
    }

    String identity() {
        return current().identity();
    }

    int revision() {
        return current().revision();
    }

    private Loaded current() {
        if (!paths.isEmpty() && isDue()) {
            // Other threads wait for the check instead of skipping it. After a long idle time, they could otherwise all
            // connect with expired keys.
            looking.lock();
            try {
                if (isDue()) {
                    lookAgain();
                    lookedAt = nanoClock.getAsLong();
                }
            } finally {
                looking.unlock();
            }
        }
        return loaded;
    }

    private boolean isDue() {
        return nanoClock.getAsLong() - lookedAt >= LOOK_INTERVAL_NANOS;
    }

    private void lookAgain() {
        try {
            look();
            complaint = "";
        } catch (ConfigurationException e) {
            String message = e.getMessage() + ". The previous keys and certificates stay in use";
            if (!message.equals(complaint)) {
                Log.warnAlways(message);
            }
            complaint = message;
        }
    }

    private void look() {
        Map<Setting<Path>, byte[]> files = new HashMap<>();
        paths.forEach((key, path) -> files.put(key, read(key, path)));
        // Buffers, unlike arrays, are compared by their contents.
        Map<Setting<Path>, ByteBuffer> contents = new HashMap<>();
        files.forEach((key, bytes) -> contents.put(key, ByteBuffer.wrap(bytes)));
        if (contents.equals(seen) || contents.equals(inForce)) {
            return;
        }
        seen = contents;
        TlsStores stores = new TlsStores(settings, files);
        loaded = new Loaded(stores.context(), stores.identity(), loaded.revision() + 1);
        inForce = contents;
    }

    private byte[] read(Setting<Path> key, Path path) {
        // A FileInputStream, as an interrupt of the asking thread would close a channel.
        try (InputStream in = Files.isRegularFile(path) ? new FileInputStream(path.toFile()) : null) {
            if (in == null) {
                throw new IOException("expected a readable file");
            }
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IOException("it is larger than 16 MiB");
            }
            return bytes;
        } catch (IOException e) {
            throw TlsStores.unusable(settings, key, e);
        }
    }
}
