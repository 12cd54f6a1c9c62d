/** The auto-configuration, which serves Boot 3.5 and 4 from the same classes. */
@NullMarked
package dev.volley.spring.boot.internal;

import org.jspecify.annotations.NullMarked;
