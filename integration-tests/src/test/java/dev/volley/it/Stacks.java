package dev.volley.it;

import java.util.List;
import java.util.stream.Stream;

/** Arguments for the tests that must hold on every stack, and in every way of running a request. */
public final class Stacks {
    public static final String EACH = "dev.volley.it.Stacks#each";
    public static final String EACH_IN_EACH_WAY = "dev.volley.it.Stacks#eachInEachWay";

    private Stacks() {}

    public static List<String> each() {
        return List.of("httpclient5", "okhttp", "jdk", "hurl");
    }

    public static Stream<Object[]> eachInEachWay() {
        return each().stream().flatMap(stack -> Stream.of(Way.values()).map(way -> new Object[] {stack, way}));
    }
}
