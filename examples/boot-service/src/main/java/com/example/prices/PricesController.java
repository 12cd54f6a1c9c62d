package com.example.prices;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** Plain Spring code. The starter in the POM is what caches, merges and limits its calls to the catalogue. */
@RestController
class PricesController {
    record Product(String name, int cents) {}

    private final RestClient catalogue;

    PricesController(RestClient.Builder builder, @Value("${catalogue.url}") String url) {
        catalogue = builder.baseUrl(url).build();
    }

    @GetMapping("/prices/{id}")
    Product price(@PathVariable("id") String id) {
        return catalogue.get().uri("/products/{id}", id).retrieve().body(Product.class);
    }
}
