/** The client of a shop, and its command line. */
@NullMarked
package com.example.shop;

import org.jspecify.annotations.NullMarked;
