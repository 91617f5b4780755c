package io.fleetmend.core.problem;

/** The age of a slot after it receives a donor's part. */
public enum Cannibalization {
    /** The donor part's own age. */
    DONOR_AGE,
    /** The slot's old age times one minus its age reduction, whichever part is fitted. */
    AGE_REDUCTION,
    /** No part moves between systems. */
    OFF
}
