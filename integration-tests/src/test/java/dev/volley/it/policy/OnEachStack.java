package dev.volley.it.policy;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Runs a test once for each value of {@code volley.stack}, which it takes as its parameter. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest(name = "{0}")
@FieldSource("dev.volley.it.policy.PolicyFixture#STACKS")
@interface OnEachStack {}
