/** Interceptors that authenticate each attempt. */
@NullMarked
package com.example.auth;

import org.jspecify.annotations.NullMarked;
