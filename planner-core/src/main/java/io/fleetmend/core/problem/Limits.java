package io.fleetmend.core.problem;

/** The largest problem that is accepted. Each limit is inclusive, and a later release may only raise it. */
public final class Limits {
    /** Systems in a fleet. */
    public static final int SYSTEMS = 20_000;

    /** Slots in one system. */
    public static final int SLOTS = 1_000;

    /** Slots in all the systems of a fleet. */
    public static final int COMPONENTS = 1_000_000;

    /** Part types in a fleet. */
    public static final int PART_TYPES = 5_000;

    /** New parts of one type, in stock or in one delivery. */
    public static final int SPARES = 100_000_000;

    /** Used spares of all types. */
    public static final int USED_SPARES = 200_000;

    /** Covers of a system. */
    public static final int ACCESSES = 64;

    /** Kinds of inspection in a fleet. */
    public static final int INSPECTIONS = 64;

    /** Codes of findings that call for one inspection. */
    public static final int FINDING_CODES = 100;

    /** Technicians in a break, and so in one crew. */
    public static final int TECHNICIANS = 10_000;

    /** Skills of one technician. */
    public static final int SKILLS = 100;

    /** The length of a break or of a task. Times {@link #TECHNICIANS}, it still fits an {@code int}. */
    public static final int MINUTES = 200_000;

    /** Missions in an outlook, and deliveries in it. */
    public static final int MISSIONS = 100_000;

    /** UTF-16 characters in an id, a slot's name, a serial or a skill. */
    public static final int ID_LENGTH = 200;

    /** UTF-16 characters in the reason for a hold. */
    public static final int REASON_LENGTH = 1_000;

    /** A Weibull shape. */
    public static final double SHAPE = 1_000;

    /** Hours or cycles: an age, a Weibull scale, a life limit or the use of a mission. */
    public static final double USE = 1e15;

    /** A price or a cost. */
    public static final double MONEY = 1e15;

    private Limits() {}
}
