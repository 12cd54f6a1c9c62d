package dev.volley.cache.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The files of one cache, and the space that they take on the disk. It changes only files in the versioned folder that
 * have one of the cache's own names. A symbolic link with such a name is deleted, and never followed. It takes no
 * locks.
 */
final class CacheFolder {
    static final int BLOCK = 4096;

    /** The estimated bytes that one file name takes in its directory. */
    private static final int NAME_COST = 128;

    private static final long ABANDONED_AFTER_MILLIS = TimeUnit.MINUTES.toMillis(1);

    /** Receives what {@link #walk} finds. */
    interface Visitor {
        void entry(EntryName name, BasicFileAttributes file) throws IOException;

        /** Called after a folder's entries. */
        default void variantsFolder(EntryName name, boolean empty) throws IOException {}
    }

    private interface Lister {
        void found(String fileName, Path path) throws IOException;
    }

    private static final class Drafts {
        static final Pattern NAME = Pattern.compile("(\\d{1,18})-[0-9a-f]{1,16}\\.tmp");
        static final long PID = ProcessHandle.current().pid();
    }

    private final Path root;
    private final Path drafts;
    private final Unlinker unlinker = new Unlinker();

    CacheFolder(Path directory) {
        root = directory.toAbsolutePath().resolve("volley-v1");
        drafts = root.resolve("tmp");
    }

    /** Returns the space that an entry's file of this length takes. An empty file only reserves a name, and is free. */
    static long cost(long length) {
        return length == 0 ? 0 : (length + BLOCK - 1) / BLOCK * BLOCK + NAME_COST;
    }

    /** Returns the attributes of the path itself, or null if there is nothing. */
    static @Nullable BasicFileAttributes attributes(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    /** As {@link #attributes}, for a path that is usually missing. Checking first is cheaper than an exception. */
    private static @Nullable BasicFileAttributes attributesIfAny(Path path) throws IOException {
        return path.toFile().exists() ? attributes(path) : null;
    }

    Path root() {
        return root;
    }

    Path path(EntryName name) {
        return root.resolve(name.path());
    }

    /** Returns whether the folder is there, and throws if it is but cannot be trusted. */
    boolean exists() throws IOException {
        BasicFileAttributes found = attributes(root);
        if (found == null) {
            // Later JDKs throw the same exception for a file among the parents as for a missing folder.
            Path above = root.getParent();
            while (above != null && !Files.exists(above)) {
                above = above.getParent();
            }
            if (above != null && !Files.isDirectory(above)) {
                throw new NotDirectoryException(above.toString());
            }
            return false;
        }
        if (!found.isDirectory()) {
            throw new IOException("The cache's folder is a link or a file");
        }
        OwnerOnly.enforce(root);
        return true;
    }

    void create() throws IOException {
        if (!exists()) {
            Files.createDirectories(root, OwnerOnly.folder(root));
        }
        createFolder(drafts);
    }

    private static void createFolder(Path path) throws IOException {
        if (Files.isSymbolicLink(path)) {
            Files.deleteIfExists(path);
        }
        try {
            Files.createDirectory(path, OwnerOnly.folder(path));
        } catch (FileAlreadyExistsException e) {
            if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
                throw e;
            }
        }
    }

    /** Returns an unused path at which to write a file before it is published. */
    Path newDraft() {
        return drafts.resolve(
                Drafts.PID + "-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    /**
     * Deletes the temporary files of processes that have ended. A process in another container may be mistaken for one
     * of those, which only drops its write.
     */
    void sweepDrafts() throws IOException {
        if (!Files.isDirectory(drafts, NOFOLLOW_LINKS)) {
            return;
        }
        list(drafts, (fileName, path) -> {
            Matcher name = Drafts.NAME.matcher(fileName);
            BasicFileAttributes file = name.matches() ? attributes(path) : null;
            if (file == null || !file.isRegularFile()) {
                return;
            }
            long age = System.currentTimeMillis() - file.lastModifiedTime().toMillis();
            if (Math.abs(age) > ABANDONED_AFTER_MILLIS
                    || ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
                Files.deleteIfExists(path);
            }
        });
    }

    /** Returns the attributes of an entry's file, or null if there is no such plain file. */
    @Nullable
    BasicFileAttributes entryAttributes(EntryName name) throws IOException {
        BasicFileAttributes file = name.inVariantsFolder() && !hasVariantsFolder(name) ? null : attributes(path(name));
        return file != null && file.isRegularFile() ? file : null;
    }

    private boolean hasVariantsFolder(EntryName name) throws IOException {
        BasicFileAttributes folder = attributesIfAny(root.resolve(name.variantsFolder()));
        return folder != null && folder.isDirectory();
    }

    /** Returns by how much a file of this length under this name would raise the cost, which may be negative. */
    long growth(EntryName name, long length) throws IOException {
        if (name.inVariantsFolder() && !hasVariantsFolder(name)) {
            return cost(length) + cost(BLOCK);
        }
        return cost(length) - costOf(attributesIfAny(path(name)));
    }

    private static long costOf(@Nullable BasicFileAttributes file) {
        return file != null && file.isRegularFile() ? cost(file.size()) : 0;
    }

    /**
     * Gives a draft its name.
     *
     * @param replacing whether to delete a file there first: ext4 answers a rename over a file by writing the new
     *     one to the device, which takes many times as long
     */
    void publish(Path draft, EntryName name, boolean replacing) throws IOException {
        if (replacing) {
            deleteFile(path(name));
        } else if (name.inVariantsFolder() && !hasVariantsFolder(name)) {
            createFolder(root.resolve(name.variantsFolder()));
        }
        Files.move(draft, path(name), ATOMIC_MOVE);
    }

    /** Deletes an entry, and its folder if that is then empty. Returns the cost that is freed. */
    long delete(EntryName name) throws IOException {
        if (!name.inVariantsFolder()) {
            return deleteFile(path(name));
        }
        Path folder = root.resolve(name.variantsFolder());
        return hasVariantsFolder(name) ? deleteFile(path(name)) + deleteIfEmpty(folder) : deleteLink(folder);
    }

    /** As {@link #delete(EntryName)}, given what {@link #entryAttributes} has just returned. */
    long delete(EntryName name, BasicFileAttributes file) throws IOException {
        return name.inVariantsFolder() ? delete(name) : deleteFile(path(name), file);
    }

    /** Deletes all variants of the name's resource. Returns the cost that is freed. */
    long deleteResource(EntryName name) throws IOException {
        long[] freed = {deleteFile(root.resolve(name.resource()))};
        Path folder = root.resolve(name.variantsFolder());
        BasicFileAttributes found = attributesIfAny(folder);
        if (found == null) {
            return freed[0];
        }
        if (!found.isDirectory()) {
            return freed[0] + deleteLink(folder);
        }
        list(folder, (fileName, path) -> freed[0] += EntryName.isVariant(fileName) ? deleteFile(path) : 0);
        return freed[0] + deleteIfEmpty(folder);
    }

    /** Completes the deletions so far, which may be slow. To be called once the lock is released. */
    void freeDeleted() throws IOException {
        unlinker.release();
    }

    private long deleteFile(Path path) throws IOException {
        return deleteFile(path, attributesIfAny(path));
    }

    private long deleteFile(Path path, @Nullable BasicFileAttributes file) throws IOException {
        return file != null && !file.isDirectory() && unlinker.unlink(path, file) ? costOf(file) : 0;
    }

    private long deleteLink(Path path) throws IOException {
        return Files.isSymbolicLink(path) ? deleteFile(path) : 0;
    }

    private static long deleteIfEmpty(Path folder) {
        return folder.toFile().delete() ? cost(BLOCK) : 0;
    }

    /**
     * Visits every entry, and tolerates changes meanwhile.
     *
     * @return the bytes that folders take beyond what their names are charged, as few file systems shrink one
     */
    long walk(Visitor visitor) throws IOException {
        long[] slack = {0};
        int count = list(root, (fileName, path) -> {
            boolean plain = EntryName.isResource(fileName);
            BasicFileAttributes file = plain || EntryName.isVariantsFolder(fileName) ? attributes(path) : null;
            if (file != null && plain && file.isRegularFile()) {
                visitor.entry(new EntryName(fileName), file);
            } else if (file != null && !plain && file.isDirectory()) {
                slack[0] += slack(file, walkVariants(fileName, path, visitor));
            }
        });
        return slack[0] + slack(attributes(root), count);
    }

    private static int walkVariants(String folderName, Path folder, Visitor visitor) throws IOException {
        int count = list(folder, (fileName, path) -> {
            BasicFileAttributes file = EntryName.isVariant(fileName) ? attributes(path) : null;
            if (file != null && file.isRegularFile()) {
                visitor.entry(new EntryName(folderName + "/" + fileName), file);
            }
        });
        visitor.variantsFolder(new EntryName(folderName), count == 0);
        return count;
    }

    private static long slack(@Nullable BasicFileAttributes folder, int names) {
        return folder == null ? 0 : Math.max(0, folder.size() - BLOCK - (long) names * NAME_COST);
    }

    @SuppressWarnings("StreamResourceLeak") // Opened apart, to tell a missing folder from the lister's failures.
    private static int list(Path folder, Lister lister) throws IOException {
        DirectoryStream<Path> paths;
        try {
            paths = Files.newDirectoryStream(folder);
        } catch (NoSuchFileException e) {
            return 0;
        }
        int count = 0;
        try (paths) {
            for (Path path : paths) {
                lister.found(String.valueOf(path.getFileName()), path);
                count++;
            }
        } catch (DirectoryIteratorException e) {
            throw new IOException(e);
        }
        return count;
    }
}
