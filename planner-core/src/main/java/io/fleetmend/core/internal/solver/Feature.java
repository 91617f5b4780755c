package io.fleetmend.core.internal.solver;

/** The parts of the solver that a benchmark can switch off to see what each is worth. */
public enum Feature {
    /** Whole shifts in the relaxation, once pooled minutes have misled a plan. */
    SHIFT_PACKING,
    /** Whole plans from the relaxation. */
    DIVING,
    /** Taking part of a plan out and diving again. */
    REBUILDING,
    ANNEALING,
    EXACT_SEARCH
}
