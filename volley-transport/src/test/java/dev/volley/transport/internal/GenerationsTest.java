package dev.volley.transport.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.spi.ConnectionOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A pool is its number. */
class GenerationsTest {
    private final List<Integer> closed = new ArrayList<>();
    private final Generations<Integer> pools =
            new Generations<>(new ConnectionOptions() {}, new AtomicInteger()::incrementAndGet, closed::add);

    private int use(String origin) throws IOException {
        Generations<Integer>.Lease lease = pools.lease(origin);
        lease.release();
        return lease.pool();
    }

    @Test
    void aSickOriginCostsNoOtherItsPoolAndLeavesNoPoolsBehind() throws IOException {
        assertEquals(1, use("healthy"));
        for (int i = 0; i < 4; i++) {
            Generations<Integer>.Lease lease = pools.lease("sick");
            lease.distrust();
            lease.release();
        }
        assertEquals(1, use("healthy"));
        assertEquals(5, use("sick"));
        assertEquals(List.of(2, 3, 4), closed);
    }

    @Test
    void exchangesThatFailTogetherCostOnePoolWhichClosesAfterTheLast() throws IOException {
        Generations<Integer>.Lease first = pools.lease("a");
        Generations<Integer>.Lease second = pools.lease("a");
        first.distrust();
        first.release();
        first.release();
        assertEquals(2, use("a"));
        second.distrust();
        assertEquals(2, use("a"));
        assertEquals(List.of(), closed);
        second.release();
        assertEquals(List.of(1), closed);
    }

    @Test
    void closingClosesAPoolThatIsInUseOnce() throws IOException {
        Generations<Integer>.Lease lease = pools.lease("a");
        pools.close();
        lease.release();
        pools.close();
        assertEquals(List.of(1), closed);
        assertThrows(IOException.class, () -> pools.lease("a"));
    }
}
