package dev.volley.it.providers;

import static dev.volley.it.packaging.Messages.assertMentions;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.engine.discovery.ProviderLocations;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.providers.foreign.Foreign;
import dev.volley.spi.HttpStackProvider;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where providers are found, and what becomes of one that cannot load. */
class LoadingTest extends BuilderFixture {
    private static final String STACKS = "META-INF/services/" + HttpStackProvider.class.getName();

    /** Sees the API but none of {@link Foreign}, which therefore comes from a jar or not at all. */
    private final ClassLoader host = new ClassLoader(getClass().getClassLoader()) {
        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith(Foreign.class.getName())) {
                throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
        }
    };

    @Test
    void aJarInALoaderOfItsOwnIsFoundOnceTheBuilderHasThatLoader() throws IOException {
        assertEquals("module null", answer(uncached().addClassLoader(loaderOf(jarOf(Foreign.Whole.class), host))));
    }

    @Test
    void soIsOneInALayer() throws IOException {
        ModuleFinder finder = ModuleFinder.of(jarOf(Foreign.Whole.class));
        Configuration modules =
                ModuleLayer.boot().configuration().resolve(finder, ModuleFinder.of(), Set.of("foreign"));
        ModuleLayer layer = ModuleLayer.boot().defineModulesWithOneLoader(modules, host);

        assertEquals("module foreign", answer(uncached().addModuleLayer(layer)));
    }

    @Test
    void aProviderThatSeveralLoadersSeeCountsOnce() throws IOException {
        Volley.Builder builder = finding(HttpStackProvider.class, Fakes.Alpha.class)
                .addClassLoader(offering(HttpStackProvider.class, Fakes.Alpha.class));

        assertEquals(5, report(builder, "stack").size());
        assertEquals("alpha", answer(builder));
    }

    @Test
    void theContextClassLoaderPlaysNoPart() throws IOException {
        List<String> usual = report(uncached(), "stack");
        ClassLoader[] others = {
            null,
            ClassLoader.getPlatformClassLoader(),
            offering(HttpStackProvider.class, Fakes.Alpha.class),
            holding("volley.properties", "volley.stack=hurl".getBytes(UTF_8))
        };
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (Origin origin = new Origin()) {
            for (ClassLoader other : others) {
                thread.setContextClassLoader(other);
                assertEquals(usual, report(uncached(), "stack"));
                for (String stack : List.of("httpclient5", "okhttp", "jdk", "hurl")) {
                    try (RequestQueue queue =
                            uncached().set("volley.stack", stack).build()) {
                        String url = origin.on("/list", call -> call.reply(200, "[1]"));
                        assertEquals(
                                List.of(1),
                                Await.result(queue.submit(Request.get(url, List.class)))
                                        .result());
                    }
                }
                assertSame(other, thread.getContextClassLoader());
            }
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Foreign.NeedsItToLoad.class, Foreign.NeedsItToCheck.class, Foreign.NeedsItToStart.class})
    void aProviderWhoseLibraryIsMissingIsSkippedWithAWarningUnlessItWasAskedFor(Class<?> provider) throws IOException {
        Volley.Builder builder = uncached().addClassLoader(loaderOf(jarOf(provider), host));

        List<String> report = report(builder, "stack");

        assertEquals("+httpclient5: highest priority, 400", report.get(0));
        assertMentions(report.get(4), "cannot load", "Foreign$Library");
        assertEquals(1, warnings.size(), warnings::toString);
        assertMentions(warnings.get(0), "Skipped a stack provider", "Foreign$Library");
        assertMentions(refusal(builder.set("volley.stack", "foreign")).getMessage(), "\"foreign\"", "Foreign$Library");
    }

    @Test
    void eachBrokenEntryIsSkippedWithItsOwnWarningAndThoseAfterItAreFound() throws IOException {
        String entries = String.join(
                "\n",
                "com.example.Gone",
                Fakes.Bee.class.getName(),
                Fakes.Unbuildable.class.getName(),
                Fakes.Nameless.class.getName(),
                Fakes.Alpha.class.getName());
        Volley.Builder builder = uncached()
                .addClassLoader(holding(STACKS, "not a class name".getBytes(UTF_8)))
                .addClassLoader(holding(STACKS, entries.getBytes(UTF_8)));

        assertEquals("alpha", answer(builder));
        assertEquals(5, warnings.size(), warnings::toString);
        assertMentions(
                warnings.toString(), STACKS, "com.example.Gone", "Fakes$Bee", "no licence file", "Fakes$Nameless");
    }

    @Test
    void eachQueueSeesThePluginFolderAsItIsThen() throws IOException {
        Volley.Builder builder = uncached().set("volley.plugins.dir", folder.toString());
        assertEquals(
                "+httpclient5: highest priority, 400", report(builder, "stack").get(0));

        Path jar = Files.writeString(folder.resolve("foreign.jar"), "still being copied");
        assertMentions(report(builder, "plugin").toString(), "foreign.jar: it is not a readable jar");
        assertMentions(report(builder, "plugin").toString(), "foreign.jar: it is not a readable jar");
        assertEquals(2, warnings.size());

        assertEquals(jar, jarOf(Foreign.Whole.class));
        assertEquals("module null", answer(builder));
    }

    @Test
    void queuesShareTheLoaderOfAFolderThatHasNotChanged() throws IOException {
        jarOf(Foreign.Whole.class);
        ProviderLocations first = new ProviderLocations(List.of(), List.of());
        ProviderLocations second = new ProviderLocations(List.of(), List.of());

        first.addFolder(folder);
        second.addFolder(folder);

        assertEquals(2, first.loaders().size());
        assertEquals(first.loaders(), second.loaders());
    }

    @Test
    void aPluginFolderThatIsMissingIsABadValue() {
        assertMentions(
                refusal(uncached()
                                .set(
                                        "volley.plugins.dir",
                                        folder.resolve("gone").toString()))
                        .getMessage(),
                "volley.plugins.dir, from the builder",
                "a directory that exists");
    }

    private Path jarOf(Class<?> provider) throws IOException {
        Path jar = folder.resolve("foreign.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry(STACKS));
            out.write(provider.getName().getBytes(UTF_8));
            for (Class<?> type : Set.copyOf(List.of(Foreign.class, Foreign.Whole.class, provider))) {
                String file = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new ZipEntry(file));
                try (InputStream in = type.getResourceAsStream("/" + file)) {
                    in.transferTo(out);
                }
            }
        }
        return jar;
    }
}
