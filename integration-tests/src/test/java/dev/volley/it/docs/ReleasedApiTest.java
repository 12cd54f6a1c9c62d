package dev.volley.it.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the code to the listings of each release, which nothing rewrites. */
class ReleasedApiTest {
    private static final ReleasedApi STORE = new ReleasedApi(List.of(
            "public abstract static interface Store : AutoCloseable",
            "  public abstract close(): void",
            "  public abstract get(String): java.util.List<String>",
            "  public flush(): void"));

    static List<Path> listings() throws IOException {
        List<Path> listings = new ArrayList<>();
        for (Path release : releases()) {
            listings.addAll(filesIn(release.resolve("modules")));
        }
        return listings;
    }

    static List<Path> releases() throws IOException {
        return filesIn(Path.of("../api")).stream().filter(Files::isDirectory).toList();
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("listings")
    void everyReleasedNameIsStillOfferedByItsModule(Path listing) throws IOException, ClassNotFoundException {
        List<String> all = new ArrayList<>();
        for (Path file : filesIn(listing.getParent())) {
            all.addAll(Files.readAllLines(file));
        }
        ReleasedApi released = new ReleasedApi(all);
        List<String> lines = Files.readAllLines(listing);
        String library = listing.getFileName().toString().replace(".txt", "");
        Path classes = Path.of("..", library, "target/classes");
        assertTrue(PublicApiTest.libraries().contains(library), "The BOM has lost " + library);
        assertEquals(lines.get(0), "module " + ApiListing.moduleOf(classes).name());

        Map<String, Class<?>> today =
                ApiListing.typesOf(classes).stream().collect(Collectors.toMap(Class::getName, type -> type));
        List<String> breaks = lines.stream()
                .filter(ReleasedApi::isHeader)
                .map(ReleasedApi::nameIn)
                .flatMap(name -> (today.containsKey(name) ? released.breaks(name, today.get(name)) : List.of("is gone"))
                        .stream().map(reason -> name + " " + reason))
                .toList();
        assertEquals(
                List.of(),
                breaks,
                "This would break programs written for that release. Change the code, not " + listing);
    }

    public interface Base extends AutoCloseable {
        List<String> get(String key);

        @Override
        void close();

        default void flush() {}
    }

    public interface Grown extends Base {
        @Override
        default void close() {}

        default void compact() {}
    }

    public interface Demanding extends Base, Runnable {
        @Override
        void flush();
    }

    public interface Changed {
        List<Object> get(String key);

        void close();
    }

    public sealed interface Sealed extends Base {
        non-sealed interface Only extends Sealed {}
    }

    @Test
    void aMethodMayMoveUpOrBeAddedWithADefault() {
        assertEquals(List.of(), STORE.breaks("Store", Grown.class));
    }

    @Test
    void aNewAbstractMethodIsABreakAlsoIfItIsInheritedOrHadADefault() {
        assertEquals(
                List.of(
                        "has lost or changed: public flush(): void",
                        "needs a default for: public abstract flush(): void",
                        "needs a default for: public abstract run(): void"),
                STORE.breaks("Store", Demanding.class));
    }

    @Test
    void aLostSupertypeOrMethodAndAChangedTypeArgumentAreBreaks() {
        assertEquals(
                List.of(
                        "has lost its supertype AutoCloseable",
                        "has lost or changed: public abstract get(String): java.util.List<String>",
                        "has lost or changed: public flush(): void",
                        "needs a default for: public abstract get(String): java.util.List<Object>"),
                STORE.breaks("Store", Changed.class));
    }

    @Test
    void aTypeThatCanNoLongerBeExtendedIsABreak() {
        assertEquals(
                List.of("was declared as: public abstract static interface Store"),
                STORE.breaks("Store", Sealed.class));
        assertEquals(
                List.of("was declared as: public class Text"),
                new ReleasedApi(List.of("public class Text")).breaks("Text", String.class));
    }
}
