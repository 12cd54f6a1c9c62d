package dev.volley.engine.body;

import dev.volley.engine.support.Once;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lets any thread read or close a body, although an exchange allows only one at a time. Closing never waits: during a
 * read it takes effect when that returns.
 */
public final class ExclusiveStream extends InputStream {
    private final ReentrantLock inUse = new ReentrantLock();
    private final BodyStream body;
    private final Once closer;
    private volatile boolean closed;

    public ExclusiveStream(BodyStream body) {
        this.body = body;
        closer = new Once(body::close);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        inUse.lock();
        try {
            if (closed) {
                throw new IOException("The stream is closed");
            }
            return body.in().read(buffer, offset, length);
        } finally {
            release();
        }
    }

    /** Returns 0 during another thread's read, instead of waiting for it. */
    @Override
    public int available() throws IOException {
        if (!inUse.tryLock()) {
            return 0;
        }
        try {
            return closed ? 0 : body.in().available();
        } finally {
            release();
        }
    }

    private void release() {
        inUse.unlock();
        if (closed) {
            close();
        }
    }

    @Override
    public void close() {
        closed = true;
        if (!inUse.isHeldByCurrentThread() && inUse.tryLock()) {
            try {
                closer.run();
            } finally {
                inUse.unlock();
            }
        }
    }
}
