package io.fleetmend.core.problem;

/** A working part on the shelf. */
public record UsedSpare(String serial, double age) {}
