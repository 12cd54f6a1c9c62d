package dev.volley.engine.call;

/**
 * What a result waits for once it is complete. The two kinds are kept apart wherever memory is scarce, because a
 * listener may be waiting for a direct result while the results behind that listener hold the budget.
 */
public enum Account {
    /** It is handed over as soon as it is parsed. */
    DIRECT,
    /** It waits in the delivery's line, behind the listeners of other requests. */
    DELIVERY
}
