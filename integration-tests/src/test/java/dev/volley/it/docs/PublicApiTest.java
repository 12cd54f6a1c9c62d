package dev.volley.it.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PublicApiTest {
    static List<String> libraries() throws IOException {
        return Pattern.compile("<dependency>.*?<artifactId>(.*?)<", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../volley-bom/pom.xml")))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("libraries")
    void theCodeHasExactlyTheListedApi(String library) throws IOException, ClassNotFoundException {
        String actual = ApiListing.of(Path.of("..", library, "target/classes"));
        Path listing = Path.of("../api", library + ".txt");
        if (Boolean.getBoolean("api.update")) {
            Files.writeString(listing, actual);
        }
        assertEquals(
                Files.readAllLines(listing),
                actual.lines().toList(),
                "If the change only adds, and is meant, run mvn verify -Dapi.update and commit the listing");
    }
}
