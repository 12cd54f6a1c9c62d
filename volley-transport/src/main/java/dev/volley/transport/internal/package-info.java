/** Makes sockets through proxies and TLS, and decides when pooled connections are given up. */
@NullMarked
package dev.volley.transport.internal;

import org.jspecify.annotations.NullMarked;
