/** The connection code that Volley's own stacks share. It provides no plugin and has no API. */
module dev.volley.transport {
    requires static org.jspecify;
    // The two stacks that use the adapter for it require it themselves.
    requires static java.net.http;
    requires transitive dev.volley.api;

    // Not qualified, because such an export does not reach a stack in the layer of a plugin folder.
    exports dev.volley.transport.internal;
    exports dev.volley.transport.internal.jdk;
}
