/** Puts a request queue under the HTTP clients of a Spring Boot application. */
module dev.volley.spring.boot {
    requires static com.fasterxml.jackson.databind;
    requires static org.jspecify;
    requires static spring.boot.http.client;
    requires static tools.jackson.databind;
    requires dev.volley.adapter.spring;
    requires dev.volley.observer.micrometer;
    requires spring.beans;
    requires spring.boot;
    requires spring.boot.autoconfigure;
    requires spring.context;
    requires spring.core;
    requires transitive dev.volley.engine;

    exports dev.volley.spring.boot;

    opens dev.volley.spring.boot.internal;

    uses dev.volley.spi.HttpStackProvider;
}
