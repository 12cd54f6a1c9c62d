/** A contract suite for each plugin role, and stand-ins for an application's tests. */
module dev.volley.testkit {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires transitive org.junit.jupiter.api;

    exports dev.volley.testkit;

    opens dev.volley.testkit to
            org.junit.platform.commons;
}
