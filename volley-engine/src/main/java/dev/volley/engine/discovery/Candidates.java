package dev.volley.engine.discovery;

import static java.util.Objects.requireNonNull;

import dev.volley.ConfigurationException;
import dev.volley.ProviderReport;
import dev.volley.engine.support.Log;
import dev.volley.internal.Syntax;
import dev.volley.spi.Provider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The providers that were found for one role, and the choice among them. Choosing and starting are one step,
 * because a missing library may show only when its provider is started, and the next in rank then takes over.
 *
 * @param <P> the service
 */
public final class Candidates<P extends Provider> {
    private static final String NONE = "none";
    private static final Pattern DECLINED = Pattern.compile("(?i)none|off|no|false|disabled");

    private final Role<P> role;
    private final List<LoadedProvider<P>> found;
    private final List<ProviderReport> reports = new ArrayList<>();
    /** This is a set because class loaders with a common parent report the same failure. */
    private final Set<ProviderReport> failures = new LinkedHashSet<>();

    private @Nullable LoadedProvider<P> inUse;

    public Candidates(Role<P> role, ProviderLocations places) {
        this.role = role;
        found = new ArrayList<>(LoadedProvider.in(places.serviceLoaders(role.service()), this::skip));
    }

    public Stream<Setting<?>> settings() {
        return found.stream().flatMap(candidate -> candidate.settings().stream());
    }

    /** Returns what was decided, and what could not load. */
    public Stream<ProviderReport> reports() {
        return Stream.concat(reports.stream(), failures.stream());
    }

    /** Notes that the application passed in an instance, beside the providers. */
    public void noteGiven(Object instance) {
        reports.add(new ProviderReport(role.name(), instance.getClass().getName(), true, "given to the builder"));
    }

    /** Leaves out the providers of this name. */
    public void passOver(String name, String why) {
        found.stream().filter(candidate -> candidate.name().equals(name)).forEach(candidate -> report(candidate, why));
        found.removeIf(candidate -> candidate.name().equals(name));
    }

    /** Notes that no provider is needed. */
    public void passOverAll(String why) {
        found.forEach(candidate -> report(candidate, why));
    }

    /** Starts all that can serve, and returns the plugins under their providers' names, highest priority first. */
    public <T> List<Map.Entry<String, T>> startAll(Settings settings, Function<P, T> create) {
        List<Map.Entry<String, T>> plugins = new ArrayList<>();
        for (LoadedProvider<P> candidate : usable(found, settings)) {
            start(candidate, create).ifPresent(plugin -> {
                plugins.add(Map.entry(candidate.name(), plugin));
                reports.add(new ProviderReport(role.name(), candidate.name(), true, "all of this role apply"));
            });
        }
        return plugins;
    }

    /** As {@link #startAll}, with the one that the setting names ahead of the others. */
    public <T> List<Map.Entry<String, T>> startAllPreferring(
            Setting<String> setting, Settings settings, Function<P, T> create) {
        List<Map.Entry<String, T>> plugins = startAll(settings, create);
        settings.find(setting).ifPresent(wanted -> {
            plugins.sort(Comparator.comparing(plugin -> !plugin.getKey().equalsIgnoreCase(wanted)));
            if (plugins.isEmpty() || !plugins.get(0).getKey().equalsIgnoreCase(wanted)) {
                throw error(setting + " is " + Syntax.quote(wanted) + ", from " + settings.source(setting) + ", but no "
                        + role.name() + " of that name can serve" + listing() + ". Name another, or add its dependency"
                        + packagingHint());
            }
        });
        return plugins;
    }

    /** Starts the one that the setting names, or else the one with the highest priority. */
    public <T> T startOne(Setting<String> setting, Settings settings, Function<P, T> create) {
        return startBest(setting, settings, create)
                .orElseThrow(() -> error("No " + role.name() + " provider "
                        + (found.isEmpty() ? "was found" : "can serve") + listing() + ". Add the dependency "
                        + role.example() + packagingHint()));
    }

    /** Starts the provider that {@link #startOne} chose once more. */
    public <T> T startAgain(Function<P, T> create) {
        LoadedProvider<P> chosen = requireNonNull(inUse);
        return start(chosen, create)
                .orElseThrow(
                        () -> error("The " + role.name() + " provider " + chosen.name() + " cannot load" + listing()));
    }

    /** As {@link #startOne}, for a role that may stay empty, which the name {@code none} asks for. */
    public <T> Optional<T> startOneOrNone(Setting<String> setting, Settings settings, Function<P, T> create) {
        boolean declined =
                settings.find(setting).filter(DECLINED.asMatchPredicate()).isPresent();
        Optional<T> plugin = declined ? Optional.empty() : startBest(setting, settings, create);
        if (plugin.isEmpty()) {
            String why = declined ? askedBy(setting, settings) : "no other can serve";
            reports.add(0, new ProviderReport(role.name(), NONE, true, why));
        }
        if (declined) {
            passOverAll(setting + " is none");
        }
        return plugin;
    }

    private <T> Optional<T> startBest(Setting<String> setting, Settings settings, Function<P, T> create) {
        String wanted = settings.find(setting).orElse(null);
        List<LoadedProvider<P>> named = found.stream()
                .filter(candidate -> wanted == null || candidate.name().equalsIgnoreCase(wanted))
                .toList();
        List<LoadedProvider<P>> ranked = usable(named, settings);
        while (!ranked.isEmpty()) {
            refuseTie(ranked, setting);
            LoadedProvider<P> best = ranked.remove(0);
            Optional<T> plugin = start(best, create);
            if (plugin.isPresent()) {
                inUse = best;
                String why = wanted == null ? "highest priority, " + best.priority() : askedBy(setting, settings);
                reports.add(0, new ProviderReport(role.name(), best.name(), true, why));
                ranked.forEach(
                        other -> report(other, "priority " + other.priority() + " is below that of " + best.name()));
                found.stream()
                        .filter(other -> wanted != null && !other.name().equalsIgnoreCase(wanted))
                        .forEach(other -> report(other, setting + " names " + best.name()));
                return plugin;
            }
        }
        if (wanted != null) {
            throw error(setting + " is " + Syntax.quote(wanted) + ", from " + settings.source(setting) + ", but "
                    + (named.isEmpty() ? "no " + role.name() + " provider has that name" : "it cannot serve")
                    + listing() + ". Name another, or "
                    + (named.isEmpty() ? "add its dependency" + packagingHint() : "mend that"));
        }
        return Optional.empty();
    }

    private void refuseTie(List<LoadedProvider<P>> ranked, Setting<String> setting) {
        LoadedProvider<P> best = ranked.get(0);
        if (ranked.size() == 1 || ranked.get(1).priority() != best.priority()) {
            return;
        }
        List<LoadedProvider<P>> tied = ranked.stream()
                .filter(candidate -> candidate.priority() == best.priority())
                .toList();
        boolean namesakes = tied.stream().allMatch(candidate -> candidate.name().equalsIgnoreCase(best.name()));
        throw error(tied.stream()
                        .map(candidate -> candidate.name() + " (" + candidate.className() + ")")
                        .collect(Collectors.joining(" and ", "The " + role.name() + " providers ", " tie"))
                + " at priority " + best.priority() + ". "
                + (namesakes ? "Remove all but one" : "Name one in " + setting + ", or remove the others"));
    }

    private List<LoadedProvider<P>> usable(List<LoadedProvider<P>> candidates, Settings settings) {
        List<LoadedProvider<P>> usable = new ArrayList<>();
        for (LoadedProvider<P> candidate : candidates) {
            try {
                candidate
                        .provider()
                        .whyUnavailable(settings)
                        .ifPresentOrElse(why -> report(candidate, why), () -> usable.add(candidate));
            } catch (ConfigurationException e) {
                throw e;
            } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                skip(candidate.name(), e);
            }
        }
        return usable;
    }

    /**
     * Starts the provider, and returns empty if its classes cannot be loaded. Any other failure is thrown, since
     * falling back to another provider would hide it.
     */
    private <T> Optional<T> start(LoadedProvider<P> chosen, Function<P, T> create) {
        try {
            return Optional.of(requireNonNull(create.apply(chosen.provider()), "create returned null"));
        } catch (ConfigurationException e) {
            throw e;
        } catch (ServiceConfigurationError | LinkageError e) {
            skip(chosen.name(), e);
            return Optional.empty();
        } catch (RuntimeException e) {
            throw new ConfigurationException(
                    Syntax.printable(
                            "The " + role.name() + " provider " + chosen.name() + " failed to start: " + describe(e)),
                    e);
        }
    }

    private void skip(String name, Throwable cause) {
        String why = "cannot load: " + describe(cause);
        if (failures.add(new ProviderReport(role.name(), name, false, why))) {
            Log.warnAlways("Skipped a " + role.name() + " provider (" + name + ") that " + why);
        }
    }

    private String listing() {
        StringJoiner text = new StringJoiner("; ", " (", ")").setEmptyValue("");
        if (!found.isEmpty()) {
            text.add(found.stream().map(LoadedProvider::name).collect(Collectors.joining(", ", "found: ", "")));
        }
        reports().forEach(report -> text.add(report.name() + ": " + report.reason()));
        return text.toString();
    }

    private void report(LoadedProvider<P> passedOver, String why) {
        reports.add(new ProviderReport(role.name(), passedOver.name(), false, Syntax.printable(why)));
    }

    /** Tells how a dependency that is declared can still be missing. */
    private static String packagingHint() {
        return Candidates.class.getModule().isNamed()
                ? " to the module path. For an image, name its module in jlink's --add-modules"
                : ". In a fat jar, merge the files in META-INF/services (maven-shade-plugin's "
                        + "ServicesResourceTransformer does)";
    }

    private static String askedBy(Setting<String> setting, Settings settings) {
        return "named by " + setting + ", from " + settings.source(setting);
    }

    private static String describe(Throwable fault) {
        String text = fault instanceof ServiceConfigurationError ? fault.getMessage() : fault.toString();
        return Syntax.printable(text + (fault.getCause() == null ? "" : ": " + fault.getCause()));
    }

    private static ConfigurationException error(String message) {
        return new ConfigurationException(Syntax.printable(message + "."), null);
    }
}
