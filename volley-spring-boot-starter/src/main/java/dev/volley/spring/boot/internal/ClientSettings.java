package dev.volley.spring.boot.internal;

import dev.volley.ConfigurationException;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Boot's settings for one HTTP client. Each line of Boot has a record of its own for them, so they are read by name.
 *
 * @param cookieHandling the name of Boot's constant
 */
record ClientSettings(
        boolean followRedirects,
        @Nullable Duration connectTimeout,
        @Nullable Duration readTimeout,
        @Nullable String cookieHandling,
        ConnectionSecurity security) {
    static final String OF_BOOT_3 = "org.springframework.boot.http.client.ClientHttpRequestFactorySettings";
    private static final String OF_BOOT_4 = "org.springframework.boot.http.client.HttpClientSettings";
    private static final Set<String> KNOWN =
            Set.of("redirects", "readTimeout", "cookieHandling", "connectTimeout", "sslBundle", "inetAddressFilter");

    /** Returns the settings that Boot gives to every client that does not change them. */
    static ClientSettings ofApplication(BeanFactory beans) {
        ClassLoader loader = ClientSettings.class.getClassLoader();
        return of(Stream.of(OF_BOOT_3, OF_BOOT_4)
                .filter(name -> ClassUtils.isPresent(name, loader))
                .findFirst()
                .map(name -> beans.getBeanProvider(ClassUtils.resolveClassName(name, loader))
                        .getIfAvailable())
                .orElse(null));
    }

    /**
     * Reads Boot's record, where null stands for the defaults.
     *
     * @throws ConfigurationException if a setting that a later Boot has added is set
     */
    static ClientSettings of(@Nullable Object record) {
        Map<String, Object> values = new HashMap<>();
        for (RecordComponent part :
                record == null ? new RecordComponent[0] : record.getClass().getRecordComponents()) {
            Object value = ReflectionUtils.invokeMethod(part.getAccessor(), record);
            if (value != null && !KNOWN.contains(part.getName())) {
                throw new ConfigurationException(
                        "Spring Boot's HTTP client setting " + part.getName() + " is set, but this release of Volley"
                                + " does not know it. Remove it, or set " + VolleyAutoConfiguration.ENABLED + "=false",
                        null);
            } else if (value != null) {
                values.put(part.getName(), value instanceof Enum<?> constant ? constant.name() : value);
            }
        }
        return new ClientSettings(
                !"DONT_FOLLOW".equals(values.get("redirects")),
                (Duration) values.get("connectTimeout"),
                (Duration) values.get("readTimeout"),
                (String) values.get("cookieHandling"),
                new ConnectionSecurity((SslBundle) values.get("sslBundle"), values.get("inetAddressFilter")));
    }
}
