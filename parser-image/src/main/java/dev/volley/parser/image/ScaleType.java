package dev.volley.parser.image;

/** How an image meets a width and a height. If either is 0, all three act as {@link #FIT_INSIDE}. */
public enum ScaleType {
    /** Shrinks the whole image until it fits, keeping its proportions. It is never enlarged. */
    FIT_INSIDE,
    /** Gives exactly that size, keeping the proportions and cutting what overhangs evenly from both sides. */
    COVER,
    /** Gives exactly that size, whatever the proportions. */
    STRETCH
}
