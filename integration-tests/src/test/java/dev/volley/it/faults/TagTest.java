package dev.volley.it.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.it.QueueFixture;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TagTest extends QueueFixture {
    private final AtomicLong comparisons = new AtomicLong();
    private final RequestQueue queue = queue();

    private final class Tag {
        private final int number;

        Tag(int number) {
            this.number = number;
        }

        @Override
        public boolean equals(Object other) {
            comparisons.incrementAndGet();
            return other instanceof Tag tag && tag.number == number;
        }

        @Override
        public int hashCode() {
            return number;
        }
    }

    @BeforeEach
    void keepRequestsWaiting() {
        queue.stop();
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 10_000})
    void cancellingATagLooksAtItsOwnRequestsAlone(int count) {
        IntStream.range(0, count)
                .forEach(i -> queue.add(get(origin.url("/" + i)).setTag(new Tag(i))));
        IntStream.range(0, count).forEach(i -> queue.cancelAll(new Tag(i)));

        assertEquals(0, queue.stats().waiting());
        assertTrue(comparisons.get() < 1.1 * count, comparisons + " comparisons");
    }

    @Test
    void aTagThatIsSetOrChangedAfterAddingStillCounts() {
        Request<String> late =
                queue.add(get(origin.url("/late")).setTag("first")).setTag("second");
        List<String> mutable = new ArrayList<>();
        Request<String> changed = queue.add(get(origin.url("/changed")).setTag(mutable));
        mutable.add("more");

        queue.cancelAll("first");
        assertFalse(late.isCanceled());
        queue.cancelAll("second");
        queue.cancelAll(mutable);
        assertTrue(late.isCanceled() && changed.isCanceled());
    }
}
