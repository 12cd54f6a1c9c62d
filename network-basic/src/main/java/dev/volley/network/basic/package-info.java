/** Makes one attempt behave the same on every HTTP stack. */
@NullMarked
package dev.volley.network.basic;

import org.jspecify.annotations.NullMarked;
