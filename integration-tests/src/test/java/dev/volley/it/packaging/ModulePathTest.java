package dev.volley.it.packaging;

import static dev.volley.it.packaging.Messages.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts one compiled application with {@code java -p ... -m ...}, which alone shows a missing {@code requires}. */
class ModulePathTest extends ShopFixture {
    @ParameterizedTest
    @ValueSource(strings = {"hurl", "httpclient5", "jdk", "okhttp"})
    void theAnswersAreTheSameWithAnyOneStackAndOnlyItsOwnDependencies(String stack) throws Exception {
        assertShops(Jars.APP.plus(Jars.stack(stack)).onModulePath(home), stack);
    }

    @Test
    void withTwoStacksTheEnvironmentChoosesAndASecondProcessOnTheOtherIsServedFromDisk() throws Exception {
        Jars both = Jars.APP.plus(Jars.stack("hurl")).plus(Jars.stack("httpclient5"));

        List<String> first = assertShops(both.onModulePath(home).env("VOLLEY_STACK", "hurl"), "hurl");
        List<String> second = both.onModulePath(home)
                .run(origin.url(""), "product=7", "providers")
                .quietly();

        assertMentions(
                first.toString(),
                "+ stack hurl: named by volley.stack, from the environment variable VOLLEY_STACK",
                "- stack httpclient5: volley.stack names hurl");
        assertEquals(
                List.of(
                        "Tea costs 450",
                        "+ stack httpclient5: highest priority, 400",
                        "- stack hurl: priority 100 is below that of httpclient5"),
                second.subList(0, 3));
        assertEquals(1, origin.count("/products/7"));
    }

    @Test
    void withNoStackTheErrorSaysWhichDependencyToAdd() throws Exception {
        String error = refusal(Jars.APP.onModulePath(home));

        assertMentions(error, "No stack provider was found", "dev.volley:stack-httpclient5", "module path");
        assertEquals(1, error.lines().count());
    }
}
