package dev.volley.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RuleTest {
    private static Class<?> suiteOf(Rule rule) throws ClassNotFoundException {
        return Class.forName("dev.volley.testkit." + rule.role.getSimpleName() + "Contract");
    }

    @Test
    void eachRuleStandsInTheJavadocAndHasACase() throws IOException, ClassNotFoundException {
        for (Rule rule : Rule.values()) {
            Path source =
                    Path.of("../volley-api/src/main/java", rule.role.getName().replace('.', '/') + ".java");
            assertTrue(Files.readString(source).contains("<dt>" + rule.title + "</dt>"), rule::toString);
            assertTrue(RuleKeeper.rulesOf(suiteOf(rule)).containsValue(rule), rule::toString);
        }
    }

    @Test
    void eachCaseNamesARuleOfItsOwnRole() throws ClassNotFoundException {
        for (Rule rule : Rule.values()) {
            for (Class<?> chapter = suiteOf(rule); chapter != PluginContract.class; chapter = chapter.getSuperclass()) {
                for (Method test : chapter.getDeclaredMethods()) {
                    Checks checks = test.getAnnotation(Checks.class);
                    assertEquals(
                            test.isAnnotationPresent(Test.class) ? rule.role : null,
                            checks == null ? null : checks.value().role,
                            test::getName);
                }
            }
        }
    }
}
