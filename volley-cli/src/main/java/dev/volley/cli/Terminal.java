package dev.volley.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;

/** The three standard streams. Every line of text passes through here, and loses what could steer a terminal. */
final class Terminal {
    final InputStream in;
    final StandardOutput out;
    final Charset charset;
    private final PrintStream err;

    Terminal(InputStream in, OutputStream out, PrintStream err, Charset charset) {
        this.in = in;
        this.out = new StandardOutput(out);
        this.err = err;
        this.charset = charset;
    }

    /** Prints a line on standard output. */
    void print(String line) {
        try {
            out.write(encode(line));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Prints rows with their columns aligned. The last column may be of any width. */
    void printTable(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size() - 1];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
            }
            print(line + row.get(widths.length));
        }
    }

    /** Prints a line on standard error. */
    void note(String line) {
        err.writeBytes(encode(line));
        err.flush();
    }

    /** Prints a line on standard error, under the command's name. */
    void complain(String message) {
        // The engine names the source of a setting, and what this command gives its builder was typed as an option.
        note("volley: " + message.replace(", from the builder", ", from the command line"));
    }

    private byte[] encode(String line) {
        return (printable(line) + System.lineSeparator()).getBytes(charset);
    }

    /** Escapes all that could start a line, move the cursor or reorder text. */
    static String printable(String text) {
        return text.codePoints()
                .mapToObj(c -> switch (Character.getType(c)) {
                    case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                        c == '\t' ? "\t" : String.format("\\u%04x", c);
                    default -> Character.toString(c);
                })
                .collect(Collectors.joining());
    }
}
