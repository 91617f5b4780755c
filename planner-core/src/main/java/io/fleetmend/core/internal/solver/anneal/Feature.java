package io.fleetmend.core.internal.solver.anneal;

/** The parts of the solver that a benchmark can switch off to see what each is worth. */
public enum Feature {
    /** The first state of a round comes from the relaxation's prices, not from the best plan so far. */
    PRICED_CONSTRUCTION,
    ANNEALING,
    /** Moves that choose a system's tasks anew. */
    REBUILD_MOVES,
    /** Moves that ground one system and fly another. */
    EXCHANGE_MOVES,
    /** Moves that would lose much at today's prices are not scored. */
    MOVE_SCREEN,
    /** Annealing with the timetable in the score, when the work does not fit. */
    TIMED_ANNEALING,
    EXACT_SEARCH
}
