package dev.volley.spi.json;

import java.lang.reflect.InaccessibleObjectException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns a failure of reflective access into the {@code opens} lines that would fix it. */
final class ModuleAdvice {
    private ModuleAdvice() {}

    /** Names every closed package that the type reaches, so that one round of edits is enough. */
    static Optional<String> of(List<Throwable> causes, Set<Class<?>> reached, Module library) {
        if (causes.stream().noneMatch(ModuleAdvice::isRefusedAccess)) {
            return Optional.empty();
        }
        String lines = reached.stream()
                .filter(type -> JsonLibrary.treeOwner(type) == null)
                .filter(type -> !type.getModule().isOpen(type.getPackageName(), library))
                .map(type -> "\"opens " + type.getPackageName() + (library.isNamed() ? " to " + library.getName() : "")
                        + ";\" to module " + type.getModule().getName())
                .distinct()
                .collect(Collectors.joining(" and "));
        return lines.isEmpty() ? Optional.empty() : Optional.of("the JSON library has no access to it; add " + lines);
    }

    private static boolean isRefusedAccess(Throwable cause) {
        return cause instanceof IllegalAccessException
                || cause instanceof IllegalAccessError
                || cause instanceof InaccessibleObjectException;
    }
}
