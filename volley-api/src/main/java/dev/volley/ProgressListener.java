package dev.volley;

/** Follows a transfer. It runs on the transferring thread, so it must be quick. A retry counts from zero again. */
@FunctionalInterface
public interface ProgressListener {
    /** Reports the bytes so far and the total, which is -1 if it is unknown. */
    void onProgress(long transferred, long total);
}
