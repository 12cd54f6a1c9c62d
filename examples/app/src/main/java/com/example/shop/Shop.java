package com.example.shop;

import dev.volley.Body;
import dev.volley.ClientError;
import dev.volley.Priority;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.TypeRef;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** What the application asks of the shop's server. The queue is passed in, so that a test can give its own. */
final class Shop {
    record Product(String name, int cents) {}

    record Order(int product) {}

    record Receipt(int number, int cents) {}

    private final RequestQueue queue;
    private final String url;

    Shop(RequestQueue queue, String url) {
        this.queue = queue;
        this.url = url;
    }

    /** Returns nothing for a product that the shop does not have. */
    Optional<Product> product(int id) {
        try {
            return Optional.ofNullable(queue.send(Request.get(url + "/products/" + id, Product.class))
                    .result());
        } catch (ClientError e) {
            if (e.networkResponse()
                    .filter(response -> response.statusCode() == 404)
                    .isPresent()) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** The key lets the server tell a repeat from a new order, so the queue may send it again after a fault. */
    Optional<Receipt> order(int product) {
        Request<Receipt> request = Request.post(url + "/orders", Body.of(new Order(product)), Receipt.class)
                .setHeader("Idempotency-Key", UUID.randomUUID().toString())
                .setPriority(Priority.HIGH);
        return Optional.ofNullable(queue.send(request).result());
    }

    /** Returns a table, in whichever format the server sends and a parser reads. */
    List<Map<String, String>> stock() {
        List<Map<String, String>> rows = queue.send(
                        Request.get(url + "/stock", new TypeRef<List<Map<String, String>>>() {}))
                .result();
        return rows == null ? List.of() : rows;
    }
}
