package dev.volley.it.adapters;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs an adapter's test on all four stacks. Its parameter is the stack's name. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest(name = "{0}")
@ValueSource(strings = {"httpclient5", "okhttp", "jdk", "hurl"})
@interface OnEachStack {}
