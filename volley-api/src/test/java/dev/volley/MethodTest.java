package dev.volley;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MethodTest {
    @ParameterizedTest
    @CsvSource({
        "GET,true,true",
        "HEAD,true,true",
        "OPTIONS,true,true",
        "TRACE,true,true",
        "PUT,false,true",
        "DELETE,false,true",
        "POST,false,false",
        "PATCH,false,false",
        "PURGE,false,false",
        "get,false,false"
    })
    void safetyAndIdempotenceFollowTheStandard(String name, boolean safe, boolean idempotent) {
        Method method = Method.of(name);
        assertEquals(List.of(name, safe, idempotent), List.of(method.name(), method.isSafe(), method.isIdempotent()));
    }

    @Test
    void methodsAreEqualByName() {
        assertSame(Method.PATCH, Method.of("PATCH"));
        assertTrue(new HashSet<>(List.of(Method.of("PURGE"))).contains(Method.of("PURGE")));
        assertNotEquals(Method.GET, Method.of("get"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "GET /", "GET\r\n", "G\u00c9T", "CONNECT", "connect"})
    void whatCannotBeSentIsRefusedInOneLine(String name) {
        assertEquals(1, Texts.refusal(() -> Method.of(name)).lines().count());
    }
}
