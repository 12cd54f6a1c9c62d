package dev.volley.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A fault whose message is meant for the user, and holds no secret. */
final class Failure extends RuntimeException {
    static final int FAILED = 1;
    static final int USAGE = 2;

    private static final long serialVersionUID = 1;

    final int status;

    Failure(String message) {
        this(FAILED, message);
    }

    private Failure(int status, String message) {
        super(message);
        this.status = status;
    }

    /** Returns a fault of the command line, found before anything was done. */
    static Failure usage(String message) {
        return new Failure(USAGE, message);
    }

    /** Returns the reason of a local I/O fault. The JDK leaves it out of the message of the commonest ones. */
    static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or directory";
        } else if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
        return reason == null ? e.getClass().getSimpleName() : reason;
    }
}
