package dev.volley.spi;

import java.io.IOException;
import java.io.InputStream;

/**
 * Undoes one content coding (RFC 9110 §8.4.1). Thread-safe; each stream that it returns is used by one thread at a
 * time. The network offers the coding in {@code Accept-Encoding}, and stacks decoders for a body in several codings.
 *
 * <p>These are all the rules that {@code ContentDecoderContract} in volley-testkit checks. A decoder may declare a
 * known difference from a rule, unless the rule is marked as one of safety.
 *
 * <dl>
 *   <dt>Name</dt>
 *   <dd>The name of the coding is a token in lower case.
 *   <dt>Whole content (safety)</dt>
 *   <dd>The stream gives exactly the bytes that were encoded, which may be none. The source may give as little as one
 *       byte at a time, and never report that more are available.
 *   <dt>Streaming</dt>
 *   <dd>It decodes as the bytes arrive. A read returns what has been decoded so far, and waits for the source only if
 *       that is nothing.
 *   <dt>Broken data (safety)</dt>
 *   <dd>A read throws an {@link IOException} if the data ends early, or is corrupt in a way that the format can detect.
 *       It throws no other kind of exception for that, and the message quotes nothing of the body. What the source
 *       throws, checked or not, is passed on. The decoder still works for the next body.
 *   <dt>Trailing data</dt>
 *   <dd>A read throws an {@link IOException} if other data follows the end of the encoded data. So the stream returns
 *       -1 only after the source has.
 *   <dt>Bounded memory (safety)</dt>
 *   <dd>It decodes only as far as it is read, and holds a bounded amount of memory, whatever window the body asks for
 *       and however far it expands. The queue limits the size by counting what it reads. Closing the stream frees that
 *       memory, even in the middle of the body, and may be done twice. It may close the source. A read after that may
 *       throw, but must not touch freed memory.
 *   <dt>Concurrent use (safety)</dt>
 *   <dd>Several threads may decode different bodies at once.
 * </dl>
 */
public interface ContentDecoder {
    /** Returns the coding's name in lower case, as it stands in {@code Content-Encoding}, such as {@code br}. */
    String coding();

    /** Returns a stream of the decoded bytes, which follows the rules above. The encoded body is never empty. */
    InputStream decode(InputStream encoded) throws IOException;
}
