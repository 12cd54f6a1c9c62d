/** An HTTP stack on java.net.http, with HTTP/2 over TLS. */
@NullMarked
package dev.volley.stack.jdk;

import org.jspecify.annotations.NullMarked;
