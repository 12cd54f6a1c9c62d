/** The hook by which a Spring Boot application shapes the starter's queue. */
@NullMarked
package dev.volley.spring.boot;

import org.jspecify.annotations.NullMarked;
