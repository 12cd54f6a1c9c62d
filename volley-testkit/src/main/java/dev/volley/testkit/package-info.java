/**
 * Contract suites, which a plugin's test extends with one factory, and a scripted stack and a movable clock, with
 * which an application tests its code without a socket.
 */
@NullMarked
package dev.volley.testkit;

import org.jspecify.annotations.NullMarked;
