/** Lets Feign's interfaces run on a queue: see {@link dev.volley.adapter.feign.VolleyFeignClient}. */
@NullMarked
package dev.volley.adapter.feign;

import org.jspecify.annotations.NullMarked;
