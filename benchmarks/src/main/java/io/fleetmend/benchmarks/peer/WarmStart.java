package io.fleetmend.benchmarks.peer;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.HashMap;
import java.util.Map;

/**
 * Starts HiGHS from a known solution. OR-Tools 9.15 crashes on a solution hint for it, so the variables are changed to
 * make that solution all zeros, which is among the first that HiGHS tries. A binary variable stays binary.
 */
final class WarmStart {
    /** A variable is its start plus its sign times the solver's. */
    private final int[] start;

    private final int[] sign;

    /** Rewrites the model, whose variables all have a lower bound of 0. Those that are not given start at 0. */
    WarmStart(MPModelProto.Builder model, Map<Integer, Integer> values) {
        start = new int[model.getVariableCount()];
        sign = new int[start.length];
        for (int v = 0; v < start.length; v++) {
            MPVariableProto.Builder variable = model.getVariableBuilder(v);
            start[v] = values.getOrDefault(v, 0);
            sign[v] = start[v] > 0 && start[v] == variable.getUpperBound() ? -1 : 1;
            if (sign[v] > 0) {
                variable.setLowerBound(-start[v]).setUpperBound(variable.getUpperBound() - start[v]);
            }
            variable.setObjectiveCoefficient(sign[v] * variable.getObjectiveCoefficient());
        }
        for (MPConstraintProto.Builder row : model.getConstraintBuilderList()) {
            double atStart = 0;
            for (int i = 0; i < row.getVarIndexCount(); i++) {
                atStart += row.getCoefficient(i) * start[row.getVarIndex(i)];
                row.setCoefficient(i, sign[row.getVarIndex(i)] * row.getCoefficient(i));
            }
            row.setLowerBound(row.getLowerBound() - atStart).setUpperBound(row.getUpperBound() - atStart);
        }
    }

    /** The model's own variables that are above 0, from the solver's that are not 0. */
    Map<Integer, Integer> original(Map<Integer, Integer> solved) {
        Map<Integer, Integer> values = new HashMap<>();
        for (int v = 0; v < start.length; v++) {
            int value = start[v] + sign[v] * solved.getOrDefault(v, 0);
            if (value > 0) {
                values.put(v, value);
            }
        }
        return values;
    }
}
