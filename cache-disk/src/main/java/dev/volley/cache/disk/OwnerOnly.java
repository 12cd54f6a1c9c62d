package dev.volley.cache.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;

/** Permissions that keep other users out. Without POSIX permissions, a file inherits those of its folder. */
final class OwnerOnly {
    private static final Set<PosixFilePermission> OWNER = PosixFilePermissions.fromString("rwx------");
    private static final FileAttribute<?>[] NONE = {};
    private static final FileAttribute<?>[] FOLDER = {PosixFilePermissions.asFileAttribute(OWNER)};
    private static final FileAttribute<?>[] FILE = {
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
    };

    private OwnerOnly() {}

    static FileAttribute<?>[] file(Path path) {
        return isPosix(path) ? FILE : NONE;
    }

    static FileAttribute<?>[] folder(Path path) {
        return isPosix(path) ? FOLDER : NONE;
    }

    /**
     * Closes a folder that is open to others, as a copied one is.
     *
     * @throws IOException if others can still write to it, and so could plant responses
     */
    static void enforce(Path folder) throws IOException {
        if (!isPosix(folder)) {
            return;
        }
        Set<PosixFilePermission> found = Files.getPosixFilePermissions(folder, NOFOLLOW_LINKS);
        if (OWNER.containsAll(found)) {
            return;
        }
        Set<PosixFilePermission> kept = EnumSet.copyOf(found);
        kept.retainAll(OWNER);
        try {
            Files.setPosixFilePermissions(folder, kept);
        } catch (IOException e) {
            if (found.contains(PosixFilePermission.GROUP_WRITE) || found.contains(PosixFilePermission.OTHERS_WRITE)) {
                throw new IOException("Other users can write to the cache's folder", e);
            }
        }
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
