/** The adapter for {@code java.net.http}, which stack-jdk and stack-hurl share. */
@NullMarked
package dev.volley.transport.internal.jdk;

import org.jspecify.annotations.NullMarked;
