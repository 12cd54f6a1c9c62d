package dev.volley.cache.disk.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a directory for the running application. Its name says what was launched and, as a hash, from where,
 * since many applications are called {@code Main} or {@code app.jar}. Arguments and version numbers are left
 * out, so that another run or an upgrade finds the same cache.
 */
final class DefaultDirectory {
    private static final int MAX_NAME_LENGTH = 80;
    private static final Pattern VERSION = Pattern.compile("-\\d+(\\.\\d+)+[^/\\\\]*|-\\d{8,}[^/\\\\]*");

    private final Properties system;
    private final Map<String, String> environment;

    DefaultDirectory(Properties system, Map<String, String> environment) {
        this.system = system;
        this.environment = environment;
    }

    static DefaultDirectory ofThisProcess() {
        return new DefaultDirectory(System.getProperties(), System.getenv());
    }

    @Nullable
    Path find() {
        Path base = userCacheFolder();
        return base == null ? null : base.resolve("volley").resolve(application());
    }

    /**
     * Returns null for a user without a home, since another user could own a folder in the shared temporary directory.
     */
    @Nullable
    Path userCacheFolder() {
        String os = property("os.name");
        Path stated = absolute(environment.get("XDG_CACHE_HOME"));
        if (stated == null && os.startsWith("Windows")) {
            stated = absolute(environment.get("LOCALAPPDATA"));
        }
        if (stated != null) {
            return stated;
        }
        Path home = absolute(property("user.home"));
        if (home == null) {
            home = absolute(environment.get("HOME"));
        }
        String folder = os.startsWith("Windows") ? "AppData/Local" : os.startsWith("Mac") ? "Library/Caches" : ".cache";
        return home == null ? null : home.resolve(folder);
    }

    private String application() {
        String command = property("sun.java.command");
        String classPath = property("java.class.path");
        String main = before(command, ' ');
        if (classPath.endsWith(".jar") && command.startsWith(classPath)) {
            return ofFile(classPath);
        }
        if (main.contains("com.sun.tools.javac.launcher.")) {
            return ofFile(before(command.substring(main.length()).strip(), ' '));
        }
        String path = property("jdk.module.main").isEmpty() ? classPath : property("jdk.module.path");
        File first = resolve(before(path, File.pathSeparatorChar));
        return name(
                main.substring(main.indexOf('/') + 1),
                first.getName().endsWith(".jar") ? first.getParent() : first.getPath());
    }

    private String ofFile(String path) {
        File file = resolve(path);
        int dot = file.getName().lastIndexOf('.');
        return name(dot < 0 ? file.getName() : file.getName().substring(0, dot), file.getParent());
    }

    private File resolve(String path) {
        File file = new File(path).isAbsolute() ? new File(path) : new File(property("user.dir"), path);
        try {
            return file.toPath().normalize().toFile();
        } catch (InvalidPathException e) {
            return file;
        }
    }

    private static String name(String launched, @Nullable String place) {
        String bare = VERSION.matcher(launched).replaceAll("");
        CRC32C hash = new CRC32C();
        hash.update(bare.getBytes(UTF_8));
        hash.update(VERSION.matcher(String.valueOf(place)).replaceAll("").getBytes(UTF_8));
        StringBuilder name = new StringBuilder(bare.isEmpty() ? "java" : "");
        for (int i = Math.max(0, bare.length() - MAX_NAME_LENGTH); i < bare.length(); i++) {
            char c = bare.charAt(i);
            boolean plain = c < 128 && (Character.isLetterOrDigit(c) || (!name.isEmpty() && (c == '.' || c == '-')));
            name.append(plain ? c : '_');
        }
        return name.append('-')
                .append(HexFormat.of().toHexDigits((int) hash.getValue()))
                .toString();
    }

    private String property(String key) {
        return system.getProperty(key, "");
    }

    private static String before(String text, char separator) {
        int end = text.indexOf(separator);
        return end < 0 ? text : text.substring(0, end);
    }

    private static @Nullable Path absolute(@Nullable String text) {
        try {
            return text != null && Path.of(text).isAbsolute() ? Path.of(text) : null;
        } catch (InvalidPathException e) {
            return null;
        }
    }
}
