package org.pentaflow.parallel;

/**
 * What a system's preconditioner should know of it beforehand.
 *
 * @param isPlanar whether its mesh has at most two dimensions of space, so that fill in its factors is cheap
 * @param isFarReaching whether a change is felt everywhere at once, as in a liquid, so that multigrid pays from the start
 */
public record Coupling(boolean isPlanar, boolean isFarReaching) {
    public static final Coupling UNKNOWN = new Coupling(false, false);
}
