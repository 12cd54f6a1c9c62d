package dev.volley;

/**
 * One event of an {@link EventStream}.
 *
 * @param type the event's name, which is {@code message} unless the server gave another
 * @param data its data lines, with a line feed between them
 * @param id the latest id that the server has sent, with this event or an earlier one; empty if there is none
 */
public record ServerSentEvent(String type, String data, String id) {}
