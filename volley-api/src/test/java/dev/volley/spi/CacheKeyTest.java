package dev.volley.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class CacheKeyTest {
    @Test
    void aStoreSeesOnlyTheSha256OfTheResource() {
        String hash = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
        assertEquals(hash, new CacheKey("abc", "").resourceHash());
        assertEquals(hash + "/0f", new CacheKey("abc", "0f").toString());
    }

    @Test
    void keysAreEqualByResourceAndVariant() {
        CacheKey key = new CacheKey("a", "0f");
        assertEquals(new CacheKey("a", "0f"), key);
        assertEquals(new CacheKey("a", "0f").hashCode(), key.hashCode());
        assertNotEquals(new CacheKey("a0", "f"), key);
        assertEquals(new CacheKey("a", ""), key.withoutVariant());
        assertEquals(3, key.length());
    }

    @Test
    void resourcesThatUtf8CannotTellApartHaveHashesOfTheirOwn() {
        List<String> resources =
                List.of("?", "\ufffd", "\ud800", "\ud801", "\udc00", "\ud800\udc00", "\udc00\ud800", "??");
        assertEquals(
                resources.size(),
                resources.stream()
                        .map(text -> new CacheKey(text, "").resourceHash())
                        .distinct()
                        .count());
    }

    @Test
    void aVariantIsUpTo64LowerCaseHexDigits() {
        assertEquals(64, new CacheKey("", "f".repeat(64)).variant().length());
        for (String variant : List.of("F", "g", "../", "f".repeat(65))) {
            assertThrows(IllegalArgumentException.class, () -> new CacheKey("a", variant));
        }
    }
}
