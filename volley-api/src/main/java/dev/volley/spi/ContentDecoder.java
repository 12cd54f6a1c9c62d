package dev.volley.spi;

import java.io.IOException;
import java.io.InputStream;

/**
 * Undoes one content coding (RFC 9110 §8.4.1). Thread-safe; each stream that it returns is used by one thread at a
 * time. The network offers the coding in {@code Accept-Encoding}, and stacks decoders for a body in several codings.
 */
public interface ContentDecoder {
    /** Returns the coding's name in lower case, as it stands in {@code Content-Encoding}, such as {@code br}. */
    String coding();

    /**
     * Returns the decoded bytes of a body that is not empty. The rules for that stream:
     *
     * <ul>
     *   <li>It decodes as the bytes arrive. A read returns what has been decoded so far, and waits for the source only
     *       if that is nothing. The source may give as little as one byte at a time.
     *   <li>It holds a bounded amount of memory, whatever the body asks for and however far it unpacks. The queue
     *       limits the size by counting what it reads.
     *   <li>A read throws an {@link IOException} if the data is corrupt or ends early, or if other data follows its
     *       end. So it returns -1 only after the source has. The message quotes nothing of the body.
     *   <li>What the source throws, checked or not, is passed on.
     *   <li>Closing it frees what it holds, also in the middle of the body, and may be done twice. It may close the
     *       source. A read after that may throw, but must not touch freed memory.
     * </ul>
     */
    InputStream decode(InputStream encoded) throws IOException;
}
