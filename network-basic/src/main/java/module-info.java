/** Makes one attempt behave the same on every HTTP stack. */
module dev.volley.network.basic {
    requires static org.jspecify;
    requires transitive dev.volley.api;

    exports dev.volley.network.basic;

    provides dev.volley.spi.NetworkProvider with
            dev.volley.network.basic.internal.BasicNetworkProvider;
}
