package dev.volley.it.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true to the code. */
class PagesTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern CODE =
            Pattern.compile("(?:<!-- from: (\\S+) -->\n)?```java\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)[^)]*\\)");
    private static final Pattern SECTION_LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#([^)]+)\\)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .toList();
        }
    }

    private static String read(Path file) throws IOException {
        return Files.readString(file).replace("\r\n", "\n");
    }

    private static String unindented(String code) {
        return code.lines().map(String::strip).collect(Collectors.joining("\n", "\n", "\n"));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachJavaExampleIsARunOfLinesFromAFileThatIsBuilt(Path page) throws IOException {
        for (Matcher code = CODE.matcher(read(page)); code.find(); ) {
            assertNotNull(code.group(1), "No source is named for:\n" + code.group(2));
            assertTrue(
                    unindented(read(ROOT.resolve(code.group(1)))).contains(unindented(code.group(2))),
                    code.group(1) + " does not hold:\n" + code.group(2));
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachLinkLeadsSomewhere(Path page) throws IOException {
        for (Matcher link = LINK.matcher(read(page)); link.find(); ) {
            assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group(1));
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachLinkToASectionFindsItsHeading(Path page) throws IOException {
        for (Matcher link = SECTION_LINK.matcher(read(page)); link.find(); ) {
            List<String> anchors = read(link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)))
                    .lines()
                    .filter(line -> line.startsWith("#"))
                    .map(line -> line.toLowerCase(Locale.ROOT)
                            .replaceAll("[^\\w -]", "")
                            .strip()
                            .replace(' ', '-'))
                    .toList();
            assertTrue(anchors.contains(link.group(2)), page + " has the link " + link.group());
        }
    }

    @Test
    void theReadmeLinksEveryPage() throws IOException {
        String readme = read(ROOT.resolve("README.md"));
        assertEquals(
                List.of(),
                pages().stream()
                        .skip(1)
                        .filter(page -> !readme.contains("(docs/" + page.getFileName() + ")"))
                        .toList());
    }
}
