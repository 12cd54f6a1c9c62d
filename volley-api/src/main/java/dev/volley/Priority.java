package dev.volley;

/** The order in which waiting requests start: highest first, and first in, first out within one. */
public enum Priority {
    LOW,
    NORMAL,
    HIGH,
    IMMEDIATE
}
