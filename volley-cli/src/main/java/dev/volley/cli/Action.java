package dev.volley.cli;

/** A command that does something, as opposed to one that only groups others. */
interface Action {
    /** Returns whether all went well. With false, it has told the user what did not. */
    boolean run();
}
