package dev.volley.parser.jackson2;

import dev.volley.TypeRef;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.Settings;
import dev.volley.testkit.BodyParserContract;
import java.time.LocalDate;
import java.util.List;
import java.util.ServiceLoader;

class Jackson2ContractTest extends BodyParserContract {
    record User(String name, LocalDate born) {}

    @Override
    protected Subject createSubject() {
        BodyParserProvider provider =
                ServiceLoader.load(BodyParserProvider.class).findFirst().orElseThrow();
        return Subject.ofText(
                provider.create(Settings.defaults()),
                new TypeRef<List<User>>() {}.type(),
                "application/json",
                "[{\"name\": \"Zoë\", \"born\": \"1990-02-01\"}]",
                List.of(new User("Zoë", LocalDate.of(1990, 2, 1))),
                "[{\"name\": \"Zoë\"");
    }
}
