package dev.volley.engine.support;

import java.util.concurrent.Executor;

/** Gives each task a thread, without a limit. */
public interface Pool extends Executor {
    /** Refuses further tasks, and lets each thread end once those that were given have run. */
    void close();
}
