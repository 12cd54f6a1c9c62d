package com.example.shop;

import dev.volley.ConfigurationException;
import dev.volley.RequestQueue;
import dev.volley.VolleyError;
import dev.volley.engine.Volley;
import java.util.List;

/** Runs the commands on its command line, in order, against the shop at a URL. */
public final class Main {
    private static final String COMMAND = "(product|order)=[0-9]{1,9}|stock|providers";

    private Main() {}

    /** Ends with status 1 if the set-up or a request fails, and with 2 for a wrong command line. */
    public static void main(String[] args) {
        List<String> commands = List.of(args).subList(Math.min(1, args.length), args.length);
        if (commands.isEmpty() || !commands.stream().allMatch(command -> command.matches(COMMAND))) {
            System.err.println("Usage: shop URL (product=ID | order=ID | stock | providers)...");
            System.exit(2);
        }
        try (RequestQueue queue = Volley.newRequestQueue()) {
            Shop shop = new Shop(queue, args[0]);
            commands.forEach(command -> run(command, shop, queue));
        } catch (ConfigurationException | VolleyError | IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    private static void run(String command, Shop shop, RequestQueue queue) {
        String[] words = command.split("=", 2);
        switch (words[0]) {
            case "product" ->
                System.out.println(shop.product(Integer.parseInt(words[1]))
                        .map(product -> product.name() + " costs " + product.cents())
                        .orElse("no product " + words[1]));
            case "order" ->
                System.out.println(shop.order(Integer.parseInt(words[1]))
                        .map(receipt -> "receipt " + receipt.number() + " for " + receipt.cents())
                        .orElse("ordered"));
            case "stock" -> shop.stock().forEach(System.out::println);
            default ->
                queue.providers()
                        .forEach(report -> System.out.println((report.chosen() ? "+ " : "- ") + report.role() + " "
                                + report.name() + ": " + report.reason()));
        }
    }
}
