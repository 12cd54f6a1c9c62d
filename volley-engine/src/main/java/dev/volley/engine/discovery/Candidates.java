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
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The providers that were found for one role, and the choice among them.
 *
 * @param <P> the service
 */
public final class Candidates<P extends Provider> {
    /** A loader that fails may fail the same way for ever. */
    private static final int MAX_FAILURES = 100;

    private static final String NONE = "none";

    /**
     * A provider that could be loaded.
     *
     * @param <P> the service
     */
    public record Found<P>(P provider, String name, int priority, List<Setting<?>> settings) {}

    private final Role<P> role;
    private final List<Found<P>> found = new ArrayList<>();
    private final Set<String> failures = new LinkedHashSet<>();
    private final List<ProviderReport> reports = new ArrayList<>();

    public Candidates(Role<P> role, Places places) {
        this.role = role;
        Set<String> classes = new HashSet<>();
        for (ServiceLoader<P> loader : places.serviceLoaders(role.service())) {
            load(loader.iterator(), classes);
        }
        found.sort(Comparator.<Found<P>>comparingInt(Found::priority).reversed().thenComparing(Found::name));
        failures.forEach(why -> Log.warnAlways("Skipped a " + role.name() + " provider that cannot load: " + why));
    }

    private void load(Iterator<P> providers, Set<String> classes) {
        int failed = 0;
        while (failed < MAX_FAILURES) {
            String type = "";
            try {
                if (!providers.hasNext()) {
                    return;
                }
                P provider = providers.next();
                type = provider.getClass().getName() + ": ";
                if (classes.add(type)) {
                    String name = requireNonNull(provider.name(), "name() returned null");
                    found.add(new Found<>(provider, name, provider.priority(), List.copyOf(provider.settings())));
                }
            } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                failed++;
                failures.add(type + describe(e));
            }
        }
    }

    public Stream<Setting<?>> settings() {
        return found.stream().flatMap(candidate -> candidate.settings().stream());
    }

    /** Returns what was decided, and what could not load. */
    public Stream<ProviderReport> reports() {
        return Stream.concat(
                reports.stream(),
                failures.stream().map(why -> new ProviderReport(role.name(), "unknown", false, "cannot load: " + why)));
    }

    /** Notes that the application passed in an instance, beside the providers. */
    public void noteGiven(Object instance) {
        reports.add(new ProviderReport(role.name(), instance.getClass().getName(), true, "given to the builder"));
    }

    /** Notes that no provider is needed. */
    public void passOverAll(String why) {
        found.forEach(candidate -> report(candidate, false, why));
    }

    /** Returns all that can serve, highest priority first. */
    public List<Found<P>> chooseAll(Settings settings) {
        List<Found<P>> usable = usable(found, settings);
        usable.forEach(candidate -> report(candidate, true, "all of this role apply"));
        return usable;
    }

    /** Returns the one that the setting names, or else the one with the highest priority. */
    public Found<P> chooseOne(Setting<String> setting, Settings settings) {
        return choose(setting, settings).orElseThrow(() -> {
            String fatJar = Candidates.class.getModule().isNamed()
                    ? " to the module path"
                    : ". In a fat jar, merge the files in META-INF/services (maven-shade-plugin's "
                            + "ServicesResourceTransformer does)";
            return error("No " + role.name() + " provider " + (found.isEmpty() ? "was found" : "can serve") + listing()
                    + ". Add the dependency " + role.example() + fatJar);
        });
    }

    /** As {@link #chooseOne}, for a role that may stay empty, which the name {@code none} asks for. */
    public Optional<Found<P>> chooseOneOrNone(Setting<String> setting, Settings settings) {
        boolean declined = settings.find(setting).filter(NONE::equalsIgnoreCase).isPresent();
        Optional<Found<P>> chosen = declined ? Optional.empty() : choose(setting, settings);
        if (chosen.isEmpty()) {
            String why = declined ? askedBy(setting, settings) : "no other can serve";
            reports.add(0, new ProviderReport(role.name(), NONE, true, why));
        }
        if (declined) {
            passOverAll(setting + " is none");
        }
        return chosen;
    }

    private Optional<Found<P>> choose(Setting<String> setting, Settings settings) {
        String wanted = settings.find(setting).orElse(null);
        List<Found<P>> named = found.stream()
                .filter(candidate -> wanted == null || candidate.name().equalsIgnoreCase(wanted))
                .toList();
        List<Found<P>> usable = usable(named, settings);
        if (usable.isEmpty() && wanted != null) {
            throw error(setting + " is " + Syntax.quote(wanted) + ", from " + settings.source(setting) + ", but "
                    + (named.isEmpty() ? "no " + role.name() + " provider has that name" : "it cannot serve")
                    + listing()
                    + ". Name another" + (named.isEmpty() ? ", or add its dependency" : ", or mend that"));
        } else if (usable.isEmpty()) {
            return Optional.empty();
        }
        Found<P> best = usable.get(0);
        List<String> tied = usable.stream()
                .filter(candidate -> candidate.priority() == best.priority())
                .map(candidate -> candidate.name() + " ("
                        + candidate.provider().getClass().getName() + ")")
                .toList();
        if (tied.size() > 1) {
            throw error("The " + role.name() + " providers " + String.join(" and ", tied) + " tie at priority "
                    + best.priority() + ". Name one in " + setting + ", or remove the others");
        }
        reports.add(
                0,
                reportOf(
                        best,
                        true,
                        wanted == null ? "highest priority, " + best.priority() : askedBy(setting, settings)));
        for (Found<P> other : found) {
            if (!named.contains(other)) {
                report(other, false, setting + " names " + best.name());
            } else if (usable.indexOf(other) > 0) {
                report(other, false, "priority " + other.priority() + " is below that of " + best.name());
            }
        }
        return Optional.of(best);
    }

    private List<Found<P>> usable(List<Found<P>> candidates, Settings settings) {
        List<Found<P>> usable = new ArrayList<>();
        for (Found<P> candidate : candidates) {
            try {
                candidate
                        .provider()
                        .whyUnavailable(settings)
                        .ifPresentOrElse(why -> report(candidate, false, why), () -> usable.add(candidate));
            } catch (ConfigurationException e) {
                throw e;
            } catch (LinkageError | RuntimeException e) {
                skip(candidate, e);
            }
        }
        return usable;
    }

    private void skip(Found<P> candidate, Throwable cause) {
        Log.warnAlways("Skipped the " + role.name() + " provider " + candidate.name() + ", which cannot load: "
                + describe(cause));
        report(candidate, false, "cannot load: " + describe(cause));
    }

    /** Creates the plugin, or says which provider failed to. */
    public <T> T start(Found<P> chosen, Function<P, T> create) {
        try {
            return requireNonNull(create.apply(chosen.provider()), "create returned null");
        } catch (ConfigurationException e) {
            throw e;
        } catch (LinkageError | RuntimeException e) {
            throw new ConfigurationException(
                    Syntax.printable(
                            "The " + role.name() + " provider " + chosen.name() + " failed to start: " + describe(e)),
                    e);
        }
    }

    private String listing() {
        StringJoiner text = new StringJoiner("; ", " (", ")").setEmptyValue("");
        if (!found.isEmpty()) {
            text.add(found.stream().map(Found::name).collect(Collectors.joining(", ", "found: ", "")));
        }
        reports().forEach(report -> text.add(report.name() + ": " + report.reason()));
        return text.toString();
    }

    private void report(Found<P> candidate, boolean chosen, String why) {
        reports.add(reportOf(candidate, chosen, why));
    }

    private ProviderReport reportOf(Found<P> candidate, boolean chosen, String why) {
        return new ProviderReport(role.name(), candidate.name(), chosen, why);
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
