package org.pentaflow.cluster;

/**
 * What a message costs between two ranks.
 *
 * @param latency seconds
 * @param bandwidth bytes a second for one rank, while all ranks send
 */
public record Network(double latency, double bandwidth) {
    /** InfiniBand of 100 Gbit/s, shared by the ranks of a node whose neighbours lie on other nodes. */
    public static final Network TYPICAL = new Network(2e-6, 1e9);

    /** A sum over all ranks passes through a binary tree. */
    public double sumSeconds(int ranks) {
        return latency * Math.log(ranks) / Math.log(2);
    }

    public double exchangeSeconds(int neighbours, double bytes) {
        return latency * neighbours + bytes / bandwidth;
    }
}
