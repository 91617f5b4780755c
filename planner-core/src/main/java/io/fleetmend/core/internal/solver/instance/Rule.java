package io.fleetmend.core.internal.solver.instance;

import java.util.function.Consumer;

/** A planning rule: an edit of the table of options, under the name that its test has too. */
public record Rule(String name, Consumer<OptionDraft> edit) {}
