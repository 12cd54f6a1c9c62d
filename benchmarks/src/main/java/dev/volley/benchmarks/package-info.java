/** {@code Main} starts {@code Nginx} and, for each {@code Row} and contestant, a JVM in which a {@code Worker} runs a
 * {@code Workload}. {@code Meter} warms it up and takes rounds, each checked against the {@code Origin}'s own count,
 * and {@code Report} prints them. */
@NullMarked
package dev.volley.benchmarks;

import org.jspecify.annotations.NullMarked;
