package org.bnode4j.ode;

/**
 * The work that one trajectory took in the forward solve.
 *
 * @param evaluations how often the field was evaluated
 * @param jacobians how many Jacobians a stiff method took, each for one more evaluation and a backward pass per state
 */
public record Statistics(long acceptedSteps, long rejectedSteps, long evaluations, long jacobians) {
    static final Statistics NONE = new Statistics(0, 0, 0, 0);

    Statistics plusStep(boolean accepted) {
        return new Statistics(
                acceptedSteps + (accepted ? 1 : 0), rejectedSteps + (accepted ? 0 : 1), evaluations, jacobians);
    }

    Statistics plusWork(int moreEvaluations, int moreJacobians) {
        return new Statistics(acceptedSteps, rejectedSteps, evaluations + moreEvaluations, jacobians + moreJacobians);
    }
}
