/** A parser for Volley that reads {@code text/csv} as a {@code List<Map<String, String>>}. */
@NullMarked
package com.example.csv;

import org.jspecify.annotations.NullMarked;
