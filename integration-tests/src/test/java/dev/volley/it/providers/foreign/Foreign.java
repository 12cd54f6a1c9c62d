package dev.volley.it.providers.foreign;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import dev.volley.testkit.ScriptedReply;
import dev.volley.testkit.ScriptedStack;
import java.util.List;
import java.util.Optional;

/** Providers that a test copies into a jar of their own, leaving their library out. */
public final class Foreign {
    private Foreign() {}

    /** What is left out. */
    public interface Library {
        static String greeting() {
            return "library";
        }
    }

    /** Needs nothing, and answers with the name of its module. */
    public static class Whole implements HttpStackProvider {
        @Override
        public String name() {
            return "foreign";
        }

        @Override
        public HttpStack create(Settings settings, ConnectionOptions options) {
            return new ScriptedStack()
                    .enqueue(ScriptedReply.of(
                            200, "module " + getClass().getModule().getName()));
        }
    }

    public static class NeedsItToLoad extends Whole implements Library {}

    public static class NeedsItToCheck extends Whole {
        @Override
        public List<Setting<?>> settings() {
            return List.of(Setting.of("volley.stack.foreign.mode", text -> text + Library.greeting())
                    .withDefault("a"));
        }

        @Override
        public Optional<String> whyUnavailable(Settings settings) {
            return Optional.of(Library.greeting()).filter(String::isEmpty);
        }
    }

    public static class NeedsItToStart extends Whole {
        @Override
        public HttpStack create(Settings settings, ConnectionOptions options) {
            return new ScriptedStack().enqueue(ScriptedReply.of(200, Library.greeting()));
        }
    }
}
