package dev.volley.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.charset.Charset;

/** The entry point of the {@code volley} command. */
public final class Main {
    private Main() {}

    /** Runs one command and ends the JVM with its exit status. */
    public static void main(String[] args) {
        // System.out would hide a full disk and a closed pipe.
        Terminal terminal = new Terminal(System.in, new FileOutputStream(FileDescriptor.out), System.err, charset());
        System.exit(VolleyCommand.run(terminal, args));
    }

    /** Returns the locale's charset, in which the arguments arrived. From JDK 18 on, it is not the default one. */
    private static Charset charset() {
        try {
            return Charset.forName(System.getProperty("native.encoding"));
        } catch (IllegalArgumentException unknown) {
            return Charset.defaultCharset();
        }
    }
}
