package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.bound.Effort;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.bound.Relaxation;
import io.fleetmend.core.internal.solver.bound.Scope;
import io.fleetmend.core.internal.solver.instance.Budget;
import org.jspecify.annotations.Nullable;

/** A solved relaxation of the whole problem, its prices, and the steps that it took. One dive may use it up. */
final class Relaxed {
    final Question question;
    final Scope scope;
    final Relaxation relaxation;
    final Prices prices;
    final long steps;

    /** It stops at a bound below what is enough. */
    Relaxed(Question question, Scope scope, @Nullable Prices start, Effort effort, double enough, Budget budget) {
        this.question = question;
        this.scope = scope;
        long before = budget.spent();
        relaxation = Relaxation.of(question, scope, start == null ? null : start.list, effort, budget)
                .solve(enough, budget);
        prices = relaxation.prices(budget);
        steps = budget.spent() - before;
    }
}
